#include "agents/staves/staff_tracer.hpp"

#include "agents/staves/page_layout.hpp"
#include "knowledge/vision/staff_tracing.hpp"

namespace tafel {
namespace {

Box boundsOf(const Staff& staff) {
  Box box = Box::around(staff.lines[0].front(), 0, 0);
  for (const std::vector<Point>& line : staff.lines)
    for (const Point& point : line) box = box.united(Box::around(point, 0, 0));
  return box;
}

}  // namespace

StaffTracer::StaffTracer(const Settings& settings)
    : clarity_(settings, "clarity"), weakest_line_(settings, "weakest_line"), length_(settings, "length") {}

Declaration StaffTracer::declare() const {
  return {.name = std::string(kName),
          .summary = "traces staves as curves, through breaks and under beams",
          .wakes = {on<Scale>(kOnStatus)},
          .scope = Scope::kPage,
          .reads = kinds<Page, Scale>(),
          .posts = kinds<Staff>()};
}

void StaffTracer::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const std::optional<PageLayout> layout = PageLayout::of(board, focus);
  if (!layout) return;
  bool any_likely = false;
  for (const vision::TracedStaff& traced : vision::traceStaves(layout->level())) {
    const double clarity = clarity_(traced.clarity), weakest = weakest_line_(traced.weakest);
    const double length = length_(traced.length() / traced.space);
    const Staff staff = layout->toStaff(traced);
    out.post(staff, {focus, boundsOf(staff)})
        .restsOn(layout->scale())
        .evidence("thin-lines", clarity)
        .evidence("all-five-lines", weakest)
        .evidence("length", length);
    any_likely = any_likely || clarity + weakest + length > 0;
  }
  if (!any_likely) pixelsOf(*layout->page()).release();
}

}  // namespace tafel
