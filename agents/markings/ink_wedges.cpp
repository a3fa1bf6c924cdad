#include "agents/markings/ink_wedges.hpp"

#include <cmath>
#include <opencv2/imgproc.hpp>
#include <optional>

#include "agents/markings/mask_runs.hpp"
#include "knowledge/odds.hpp"

namespace tafel {
namespace {

constexpr double kPixel = 1.0 / Strip::kPixelsPerSpace;
constexpr int kPalestInk = 175;
// In spaces.
constexpr double kShortest = 2;
constexpr double kThickestArms = 0.75;
constexpr double kOffItsArm = 0.17;
constexpr double kWidestApex = 0.35;
constexpr double kLeastOpening = 0.4;

/// The middles of the runs in which one column cuts a blot.
std::vector<double> crossings(const cv::Mat& labels, int label, int column, const cv::Rect& bounds) {
  std::vector<double> middles;
  for (int row = bounds.y, run = 0; row <= bounds.br().y; ++row) {
    if (row < bounds.br().y && labels.at<int>(row, column) == label) {
      ++run;
    } else if (run > 0) {
      middles.push_back((row - run / 2.0) * kPixel);
      run = 0;
    }
  }
  return middles;
}

std::optional<TracedWedge> wedgeOf(const cv::Mat& labels, int label, const cv::Rect& bounds) {
  LineFit upper, lower;
  std::vector<Point> ink;
  int open = 0;
  for (int column = bounds.x; column < bounds.br().x; ++column) {
    const double x = (column + 0.5) * kPixel;
    const std::vector<double> middles = crossings(labels, label, column, bounds);
    for (const double y : middles) ink.push_back({x, y});
    if (middles.size() != 2) continue;
    upper.add({x, middles[0]});
    lower.add({x, middles[1]});
    ++open;
  }
  if (3 * open < bounds.width) return std::nullopt;
  const auto strays = std::ranges::count_if(ink, [&](Point at) {
    return std::min(std::abs(at.y - upper.at(at.x)), std::abs(at.y - lower.at(at.x))) > kOffItsArm;
  });
  const Box box{rounded(bounds.x * kPixel), rounded(bounds.y * kPixel), rounded(bounds.br().x * kPixel),
                rounded(bounds.br().y * kPixel)};
  const double left = lower.at(box.left) - upper.at(box.left), right = lower.at(box.right) - upper.at(box.right);
  if (8 * strays > std::ssize(ink) || std::abs(std::min(left, right)) > kWidestApex ||
      std::abs(left - right) < kLeastOpening)
    return std::nullopt;
  return TracedWedge{{rounded(std::max(left, 0.0)), rounded(std::max(right, 0.0)), 1}, box};
}

}  // namespace

std::vector<TracedWedge> freeStandingWedges(const Strip& strip) {
  std::vector<TracedWedge> wedges;
  if (!strip.image) return wedges;
  cv::Mat labels, stats, centres;
  const int count = cv::connectedComponentsWithStats(*strip.image < kPalestInk, labels, stats, centres);
  for (int label = 1; label < count; ++label) {
    const auto stat = [&](int which) { return stats.at<int>(label, which); };
    const cv::Rect bounds(stat(cv::CC_STAT_LEFT), stat(cv::CC_STAT_TOP), stat(cv::CC_STAT_WIDTH),
                          stat(cv::CC_STAT_HEIGHT));
    if (bounds.width * kPixel < kShortest || bounds.height > bounds.width ||
        stat(cv::CC_STAT_AREA) * kPixel > kThickestArms * bounds.width)
      continue;
    if (const std::optional<TracedWedge> wedge = wedgeOf(labels, label, bounds)) wedges.push_back(*wedge);
  }
  return wedges;
}

}  // namespace tafel
