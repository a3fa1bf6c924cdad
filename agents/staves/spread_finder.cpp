#include "agents/staves/spread_finder.hpp"

#include <algorithm>

#include "agents/staves/page_layout.hpp"

namespace tafel {
namespace {

constexpr std::ptrdiff_t kFewestStaves = 2;  // on each page

}  // namespace

Declaration SpreadFinder::declare() const {
  return {.name = std::string(kName),
          .summary = "finds the gutter between two facing pages",
          .wakes = {on<Staff>(kOnFavoured)},
          .scope = Scope::kPage,
          .reads = kinds<Page, Scale, Staff>(),
          .posts = kinds<Spread>()};
}

void SpreadFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const std::vector<Ref<Staff>> found = board.favoured<Staff>(focus);
  if (found.empty()) return;
  const std::optional<PageLayout> layout = PageLayout::of(board, focus);
  if (!layout) return;
  std::vector<LevelStaff> staves = layout->toLevel(found);
  std::ranges::stable_sort(staves, {}, &LevelStaff::centre);

  const auto width = static_cast<float>(layout->level().width()), height = static_cast<float>(layout->level().height());
  for (auto split = staves.begin(); staves.end() - split >= kFewestStaves; ++split) {
    if (split - staves.begin() < kFewestStaves) continue;
    const float end = std::ranges::max_element(staves.begin(), split, {}, &LevelStaff::right)->right;
    const float start = std::ranges::min_element(split, staves.end(), {}, &LevelStaff::left)->left;
    const float gutter = (end + start) / 2;
    if (start < end || gutter < 0.25F * width || gutter > 0.75F * width) continue;
    const Point top = layout->toPage({gutter, 0}), bottom = layout->toPage({gutter, height});
    out.post(Spread{layout->toPage({gutter, height / 2})},
             {focus, Box::around(top, 0, 0).united(Box::around(bottom, 0, 0))})
        .restsOn(layout->scale())
        .evidence("no-staff-crosses", clear_gutter_);
    return;
  }
}

}  // namespace tafel
