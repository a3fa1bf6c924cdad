#include <algorithm>

#include "agents/catalog.hpp"
#include "agents/staves/page_layout.hpp"

namespace tafel {
namespace {

/// Staves that stand in two columns, with none across the middle, are on two facing pages.
class SpreadFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "spread-finder",
            .summary = "finds the gutter between two facing pages",
            .wakes = {on<Staff>(kOnFavoured)},
            .scope = Scope::kPage,
            .reads = kinds<Page, Scale, Staff>(),
            .posts = kinds<Spread>(),
            .parameters = {
                {"clear_gutter", 6, unit::kLogOdds,
                 "Speaks for two pages side by side, where a clear gutter parts their staves."},
            }};
  }

  explicit SpreadFinder(const Settings& settings) : clear_gutter_(settings.number("clear_gutter")) {}
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double clear_gutter_;
};

constexpr std::ptrdiff_t kFewestStaves = 2;  // on each page

constexpr float kLeftmostGutter = 0.25F;   // share of the width
constexpr float kRightmostGutter = 0.75F;  // share of the width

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
    if (start < end || gutter < kLeftmostGutter * width || gutter > kRightmostGutter * width) continue;
    const Point top = layout->toPage({gutter, 0}), bottom = layout->toPage({gutter, height});
    out.post(Spread{layout->toPage({gutter, height / 2})},
             {focus, Box::around(top, 0, 0).united(Box::around(bottom, 0, 0))})
        .restsOn(layout->scale())
        .evidence("no-staff-crosses", clear_gutter_);
    return;
  }
}

}  // namespace

Catalog::Entry spreadFinderSource() { return Catalog::entryFor<SpreadFinder>(); }

}  // namespace tafel
