#include "agents/classical/muser/staff_opener.hpp"

#include <opencv2/core.hpp>

#include "knowledge/classical/level_ink.hpp"
#include "knowledge/classical/morphology.hpp"
#include "knowledge/vision/page_pixels.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {

StaffOpener::StaffOpener(const Settings& settings)
    : bias_(settings.number("bias")), line_(settings.number("line")), piece_(settings.number("piece")) {}

Declaration StaffOpener::declare() const {
  return {.name = std::string(kName),
          .summary = "finds staves by an opening with a horizontal line, as MUSER does",
          .wakes = {on<Scale>(kOnStatus)},
          .scope = Scope::kPage,
          .reads = kinds<Page, Scale, Staff>(),
          .posts = kinds<Staff>()};
}

void StaffOpener::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto page = board.get<Page>(focus);
  const auto scales = board.accepted<Scale>(focus);
  if (scales.empty() || !page->pixels) return;
  const double space = scales.front()->space;
  const classical::LevelLines level(classical::otsuInk(page->pixels->flat(), bias_), scales.front()->skew,
                                    line_ * space);
  // The lines are taken piece by piece, since over a whole page they bend and beams join them.
  const int width = std::max(8, cvRound(piece_ * space));
  std::vector<classical::StaffSeed> seeds;
  for (int left = 0; left + width <= level.lines().cols; left += width) {
    std::vector<double> heights;
    for (const cv::Rect& piece : classical::componentsOf(level.lines().colRange(left, left + width)))
      if (piece.width > 0.75 * width && piece.height < space / 2) heights.push_back(piece.y + (piece.height - 1) / 2.0);
    std::ranges::sort(heights);
    std::ranges::copy(classical::fivesAmong(heights, left + width / 2.0, space), std::back_inserter(seeds));
  }
  classical::postStaves(board, focus, kName, level.staves(seeds), out);
}

}  // namespace tafel
