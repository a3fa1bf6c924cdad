#include "knowledge/vision/upright_ink.hpp"

#include <algorithm>
#include <cmath>
#include <opencv2/core/mat.hpp>

namespace tafel::vision {
namespace {

constexpr int kInk = 190;  // a thin line that straddles two pixels leaves both grey
constexpr double kUnbroken = 0.95;

int pixelOf(double spaces) { return static_cast<int>(std::floor(spaces * Strip::kPixelsPerSpace)); }

/// A line may stray a pixel to either side.
double inkedShare(const cv::Mat& image, int column, int top, int bottom) {
  top = std::max(top, 0);
  bottom = std::min(bottom, image.rows - 1);
  if (column < 1 || column + 1 >= image.cols || bottom < top) return 0;
  int inked = 0;
  for (int row = top; row <= bottom; ++row) {
    const std::uint8_t* pixel = image.ptr(row) + column;
    inked += std::min({pixel[-1], pixel[0], pixel[1]}) < kInk ? 1 : 0;
  }
  return static_cast<double>(inked) / (bottom - top + 1);
}

}  // namespace

double uprightInk(const Strip& strip, double x, double top, double bottom, double reach) {
  double best = 0;
  for (int column = pixelOf(x - reach); column <= pixelOf(x + reach); ++column)
    best = std::max(best, inkedShare(*strip.image, column, pixelOf(top), pixelOf(bottom)));
  return best;
}

std::vector<UprightLine> linesThroughSystem(const Strip& strip) {
  const int top = pixelOf(strip.staves.front().top()), bottom = pixelOf(strip.staves.back().bottom());
  std::vector<UprightLine> lines;
  for (int column = 0, run = 0; column <= strip.image->cols; ++column) {
    if (inkedShare(*strip.image, column, top, bottom) >= kUnbroken) {
      ++run;
    } else if (run > 0) {
      lines.push_back({(column - run / 2.0) / Strip::kPixelsPerSpace, (run - 2.0) / Strip::kPixelsPerSpace});
      run = 0;
    }
  }
  return lines;
}

}  // namespace tafel::vision
