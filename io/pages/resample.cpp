#include "io/pages/resample.hpp"

#include <algorithm>
#include <opencv2/imgproc.hpp>

namespace tafel {

cv::Mat resampled(const cv::Mat& image, cv::Size size) {
  if (image.size() == size) return image;
  cv::Mat result;
  // Dropping the odd last row or column makes every result pixel the mean of a whole block: sharper and faster.
  const int block = image.cols / size.width;
  const bool whole_blocks = block > 1 && image.cols / block == size.width && image.rows / block == size.height;
  const cv::Mat source = whole_blocks ? image(cv::Rect({}, size * block)) : image;
  const bool shrinks = size.width <= image.cols && size.height <= image.rows;
  cv::resize(source, result, size, 0, 0, shrinks ? cv::INTER_AREA : cv::INTER_LINEAR);
  return result;
}

int scaledLength(double length, double scale) {
  constexpr double kRoundingSlack = 0.05;
  return std::max(1, static_cast<int>(length * scale + kRoundingSlack));
}

}  // namespace tafel
