#pragma once

#include <cstdint>
#include <opencv2/core/mat.hpp>
#include <string>
#include <vector>

namespace tafel::vision {

struct EncodedImage {
  std::string media_type;
  std::vector<std::uint8_t> bytes;
};

/// A copy of a page to look at, of at most 400 kB: a 1-bit PNG of a bilevel page if that fits, else a JPEG of reduced
/// size.
EncodedImage encodeCompactly(const cv::Mat& grey);

}  // namespace tafel::vision
