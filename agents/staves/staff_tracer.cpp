#include "agents/catalog.hpp"
#include "agents/staves/page_layout.hpp"
#include "agents/staves/staff_lines.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/vision/staff_tracing.hpp"
#include "knowledge/vocabulary/notations.hpp"

namespace tafel {
namespace {

/// Traces the staves of a page as curves.
class StaffTracer : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "staff-tracer",
            .summary = "traces staves as curves, through breaks and under beams",
            .wakes = {on<Scale>(kOnFavoured)},
            .scope = Scope::kPage,
            .reads = kinds<Page, Scale>(),
            .posts = kinds<Staff, LineCount>(),
            .uses = staffParameters(),
            .parameters = {
                {"clarity",
                 {0.2, -6, 0.7, 4},
                 unit::rampOver("share"),
                 "Weighs a staff by the share of its lines that show as thin lines."},
                {"weakest_line",
                 {0.3, -8, 0.85, 3},
                 unit::rampOver("share"),
                 "Weighs a staff by the inked share of its least complete line."},
                {"length", {4, -10, 24, 5}, unit::rampOver("staff spaces"), "Weighs a staff by its length."},
                {"boldness",
                 {0.08, 0, 0.2, -10},
                 unit::rampOver("staff spaces"),
                 "Weighs a staff by how much thicker than usual its boldest line is."},
            }};
  }

  explicit StaffTracer(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Ramp clarity_, weakest_line_, length_, boldness_;
  int lines_;
};

constexpr double kByProfile = 20;
constexpr float kMostWear = 0.5F;
constexpr float kLongestBeams = 40;  // spaces; beams and hairpins mimic five lines for no longer

Box boundsOf(const Staff& staff) {
  Box box = Box::around(staff.lines[0].front(), 0, 0);
  for (const std::vector<Point>& line : staff.lines)
    for (const Point& point : line) box = box.united(Box::around(point, 0, 0));
  return box;
}

// The mean of a measure over all the page's staves, by length.
float usual(const std::vector<vision::TracedStaff>& staves, float vision::TracedStaff::*measure) {
  float sum = 0, length = 0;
  for (const vision::TracedStaff& staff : staves) {
    sum += staff.*measure * staff.length();
    length += staff.length();
  }
  return length > 0 ? sum / length : 0;
}

StaffTracer::StaffTracer(const Settings& settings)
    : clarity_(settings, "clarity"),
      weakest_line_(settings, "weakest_line"),
      length_(settings, "length"),
      boldness_(settings, "boldness"),
      lines_(settings.integer("lines")) {}

void StaffTracer::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const std::optional<PageLayout> layout = PageLayout::of(board, focus);
  if (!layout) return;
  bool any_likely = false;
  const std::vector<vision::TracedStaff> staves = vision::traceStaves(layout->level(), lines_);
  const float usual_boldness = usual(staves, &vision::TracedStaff::boldest);
  // On a worn page less is expected of a staff.
  const float wear = std::max(kMostWear, usual(staves, &vision::TracedStaff::weakest));
  for (const vision::TracedStaff& traced : staves) {
    const double clarity = clarity_(traced.clarity / wear), weakest = weakest_line_(traced.weakest / wear);
    const double length = length_(traced.length() / traced.space);
    const double boldness = boldness_((traced.boldest - usual_boldness) / vision::kLevelSpace) *
                            std::min(1.0F, kLongestBeams * traced.space / traced.length());
    const Staff staff = layout->toStaff(traced);
    out.post(staff, {focus, boundsOf(staff)})
        .restsOn(layout->scale())
        .evidence("thin-lines", clarity)
        .evidence(lines_ == 5 ? "all-five-lines" : "all-four-lines", weakest)
        .evidence("length", length)
        .evidence("no-beam-for-a-line", boldness);
    any_likely = any_likely || clarity + weakest + length + boldness > 0;
  }
  if (any_likely && lines_ != 5)
    out.post(LineCount{lines_}, layout->scale().place()).restsOn(layout->scale()).evidence("by-profile", kByProfile);
  if (!any_likely) pixelsOf(*layout->page()).release();
}

}  // namespace

Catalog::Entry staffTracerSource() { return Catalog::entryFor<StaffTracer>(); }

}  // namespace tafel
