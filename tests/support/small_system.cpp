#include "tests/support/small_system.hpp"

namespace tafel {

SmallSystem::SmallSystem(TestBoard& board, int order, int staves, std::shared_ptr<const cv::Mat> image)
    : board_(board) {
  const std::vector<Ref<Page>> pages = board->all<Page>();
  const Ref<Page> page = pages.empty() ? board.add(Page{}) : pages.front();
  Strip made{.order = order, .width = 100, .height = middle(staves), .left = kLeft, .right = kRight};
  for (int staff = 0; staff < staves; ++staff)
    made.staves.push_back({.middle = middle(staff), .left = kLeft, .right = kRight, .braced = true});
  made.grid = {2, 2, {0, made.width, 0, made.width}, {0, 0, made.height, made.height}};
  made.image = std::move(image);
  strip = board.add(made, {page, made.bounds()});
}

Ref<Bar> SmallSystem::addBar(const Bar& bar) {
  return board_.add(bar, {strip, {bar.left, 0, bar.right, strip->height}}, TestBoard::kSure, {strip});
}

}  // namespace tafel
