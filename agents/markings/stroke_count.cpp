#include "agents/markings/stroke_count.hpp"

#include <cmath>
#include <opencv2/core/mat.hpp>

namespace tafel {
namespace {

constexpr int kDark = 128;
// In pixels. Thinner ink is a staff line; thicker ink is several strokes that have run together.
constexpr int kThinnest = 3;
constexpr double kPitch = 7.5;
constexpr double kGap = 2;

}  // namespace

int countStrokes(const Strip& strip, double x, double top, double bottom) {
  const cv::Mat* image = strip.image.get();
  const auto pixel = [](double spaces) { return static_cast<int>(spaces * Strip::kPixelsPerSpace); };
  if (image == nullptr || x < 0 || pixel(x) >= image->cols) return 0;
  const int end = std::min(pixel(bottom), image->rows);
  int strokes = 0;
  for (int row = std::max(0, pixel(top)), run = 0; row <= end; ++row) {
    if (row < end && image->at<std::uint8_t>(row, pixel(x)) < kDark) {
      ++run;
      continue;
    }
    if (run >= kThinnest) strokes += std::max(1, static_cast<int>(std::lround((run + kGap) / kPitch)));
    run = 0;
  }
  return strokes;
}

}  // namespace tafel
