#pragma once

#include <opencv2/core/mat.hpp>

namespace tafel {

/// `image` at `size`, averaged where it shrinks so that no thin line is lost.
cv::Mat resampled(const cv::Mat& image, cv::Size size);

/// `length * scale` in whole pixels, at least 1. Rounds down, so that a whole divisor stays whole.
int scaledLength(double length, double scale);

}  // namespace tafel
