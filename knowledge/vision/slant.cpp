#include "knowledge/vision/slant.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace tafel::vision {
namespace {

constexpr float kLeanStep = 0.005F;
constexpr int kSteps = 32;  // to either side
constexpr int kLeans = 2 * kSteps + 1;
constexpr int kTileWidth = 100;
constexpr int kRowStep = 3;

constexpr float kNeighbourPile = 0.6F;  // the weight of the piles to either side

// For one tile of the system, how well its strokes line up at each lean.
using Alignment = std::array<float, kLeans>;

std::vector<cv::Point2f> strokePoints(const LevelPage& page, int left, int right, float top, float bottom) {
  std::vector<cv::Point2f> points;
  for (int y = std::max(0, cvRound(top)); y < std::min(page.height(), cvRound(bottom)); y += kRowStep) {
    const uchar *ink = page.ink().ptr(y), *stroke = page.strokes().ptr(y);
    for (int x = std::max(1, left); x < std::min(page.width() - 1, right); ++x) {
      if (stroke[x] < 128 || ink[x] < ink[x - 1] || ink[x] <= ink[x + 1]) continue;
      const float offset =
          static_cast<float>(ink[x + 1] - ink[x - 1]) / static_cast<float>(ink[x - 1] + ink[x] + ink[x + 1]);
      points.emplace_back(static_cast<float>(x - left) + offset, static_cast<float>(y) - (top + bottom) / 2);
    }
  }
  return points;
}

// Cubing the piles lets one bar line outweigh many stems, which an engraver may have cut askew.
Alignment alignmentOf(const std::vector<cv::Point2f>& points, float height) {
  const float margin = kSteps * kLeanStep * height + 4;
  std::vector<float> piles(static_cast<std::size_t>(2 * (kTileWidth + 2 * margin)));
  Alignment alignment{};
  for (int step = 0; step < kLeans; ++step) {
    const float lean = static_cast<float>(step - kSteps) * kLeanStep;
    std::ranges::fill(piles, 0);
    for (const cv::Point2f& point : points) ++piles[static_cast<std::size_t>(2 * (point.x - lean * point.y + margin))];
    for (std::size_t i = 1; i + 1 < piles.size(); ++i) {
      const float pile = piles[i] + (piles[i - 1] + piles[i + 1]) * kNeighbourPile;
      alignment[step] += pile * pile * pile;
    }
  }
  return alignment;
}

// The total alignment if the lean goes evenly from step `first` in the first tile to step `last` in the last.
float totalAlong(const std::vector<Alignment>& tiles, float first, float last) {
  const float rise = (last - first) / static_cast<float>(tiles.size() - 1);
  float total = 0, step = first;
  for (const Alignment& tile : tiles) {
    const int below = std::clamp(static_cast<int>(step), 0, kLeans - 2);
    total += tile[below] + (tile[below + 1] - tile[below]) * (step - static_cast<float>(below));
    step += rise;
  }
  return total;
}

}  // namespace

Curve measureSlant(const LevelPage& page, const TracedStaff& first, const TracedStaff& last) {
  const int left = cvRound(std::min(first.left, last.left)) - 4, right = cvRound(std::max(first.right, last.right)) + 4;
  const int count = std::max(2, (right - left + kTileWidth - 1) / kTileWidth), width = (right - left) / count + 1;
  std::vector<Alignment> tiles;
  for (int x = left; x < left + count * width; x += width) {
    const float centre = static_cast<float>(x) + static_cast<float>(width) / 2;
    const float top = first.top(centre), bottom = std::max(top + 1, last.bottom(centre));
    tiles.push_back(alignmentOf(strokePoints(page, x, x + width, top, bottom), bottom - top));
  }
  // A short system has too few strokes to show a fan.
  const int widest_fan = count > 3 ? 4 * count : 0;
  float best = totalAlong(tiles, kSteps, kSteps);
  const int first_centre = left + width / 2;
  Curve slant{static_cast<float>(first_centre), static_cast<float>((count - 1) * width), {0, 0}};
  for (int from = 0; from < kLeans; ++from)
    for (int to = std::max(0, from - widest_fan); to <= std::min(kLeans - 1, from + widest_fan); ++to) {
      const float total = totalAlong(tiles, static_cast<float>(from), static_cast<float>(to));
      if (total <= best) continue;
      best = total;
      slant.values = {static_cast<float>(from - kSteps) * kLeanStep, static_cast<float>(to - kSteps) * kLeanStep};
    }
  return slant;
}

}  // namespace tafel::vision
