#include "agents/classical/carter/filament_staves.hpp"

#include "knowledge/classical/staves.hpp"
#include "knowledge/vision/page_pixels.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {

FilamentStaves::FilamentStaves(const Settings& settings)
    : rules_(settings), shown_(settings, "shown"), length_(settings, "length") {}

Declaration FilamentStaves::declare() const {
  return {.name = std::string(kName),
          .summary = "strings filaments together into staves, on a page that may be tilted",
          .wakes = {on<Scale>(kOnStatus)},
          .scope = Scope::kPage,
          .reads = kinds<Page, Scale, Staff>(),
          .posts = kinds<Staff>()};
}

void FilamentStaves::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto page = board.get<Page>(focus);
  const auto scales = board.accepted<Scale>(focus);
  if (scales.empty() || !page->pixels) return;
  std::vector<classical::FoundStaff> found;
  for (carter::TrackedStave& stave : carter::findStaves(page->pixels->flat(), scales.front()->space, rules_))
    found.push_back({std::move(stave.staff), shown_(stave.shown) + length_(stave.length)});
  classical::postStaves(board, focus, kName, found, out);
  // No later source will come to release a page without staves.
  if (std::ranges::none_of(found, [](const classical::FoundStaff& one) { return one.odds > 0; }))
    page->pixels->release();
}

}  // namespace tafel
