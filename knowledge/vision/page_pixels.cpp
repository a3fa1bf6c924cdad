#include "knowledge/vision/page_pixels.hpp"

#include <stdexcept>

#include "knowledge/vision/lighting.hpp"

namespace tafel::vision {

cv::Mat PagePixels::grey() {
  const std::scoped_lock lock(mutex_);
  if (grey_.empty()) {
    const cv::Mat loaded = load_();
    if (loaded.empty() || loaded.type() != CV_8UC1) throw std::runtime_error("the page is no 8-bit grey image");
    grey_ = loaded;
  }
  return grey_;
}

cv::Mat PagePixels::flat() {
  const std::scoped_lock lock(mutex_);
  if (flat_.empty()) flat_ = flattenLighting(grey());
  return flat_;
}

std::shared_ptr<const LevelPage> PagePixels::level(const PageScale& scale) {
  const std::scoped_lock lock(mutex_);
  if (!level_ || level_scale_.space != scale.space || level_scale_.skew != scale.skew) {
    level_ = std::make_shared<const LevelPage>(flat(), scale);
    level_scale_ = scale;
    grey_ = flat_ = cv::Mat();
  }
  return level_;
}

void PagePixels::release() {
  const std::scoped_lock lock(mutex_);
  grey_ = flat_ = cv::Mat();
  level_.reset();
}

}  // namespace tafel::vision
