#include "knowledge/vocabulary/image.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "knowledge/vision/page_pixels.hpp"

namespace tafel {

std::string Page::describe() const { return fmt::format("page {} of {}", number, file); }

Page makePage(int index, std::string file, int number, std::function<cv::Mat()> load) {
  return {index, std::move(file), number, std::make_shared<vision::PagePixels>(std::move(load))};
}

std::string PageImage::describe() const { return fmt::format("image of {} by {} pixels", width, height); }

std::string Scale::describe() const {
  return fmt::format("staff space of {:.1f} pixels, skewed by {:.2f} degrees", space, skew);
}

std::string Spread::describe() const { return fmt::format("two facing pages that meet at x = {:.0f}", gutter.x); }

Point Strip::toPage(Point point) const {
  if (grid.columns < 2 || grid.rows < 2) return point;
  const double across = point.x / width * (grid.columns - 1), down = point.y / height * (grid.rows - 1);
  const int column = static_cast<int>(std::clamp(across, 0.0, grid.columns - 2.0));
  const int row = static_cast<int>(std::clamp(down, 0.0, grid.rows - 2.0));
  const auto blend = [&](const std::vector<double>& values) {
    const auto along = [&](int at) { return values.at(at) + (values.at(at + 1) - values.at(at)) * (across - column); };
    const double upper = along(row * grid.columns + column), lower = along((row + 1) * grid.columns + column);
    return upper + (lower - upper) * (down - row);
  };
  return {blend(grid.x), blend(grid.y)};
}

std::string Strip::describe() const { return fmt::format("system {} of page {}, straightened", order + 1, page + 1); }

std::vector<Ref<Strip>> stripsInOrder(const BoardView& board) {
  std::vector<Ref<Strip>> strips = board.accepted<Strip>();
  std::ranges::stable_sort(strips, {}, [](const Ref<Strip>& strip) { return std::pair(strip->page, strip->order); });
  return strips;
}

}  // namespace tafel
