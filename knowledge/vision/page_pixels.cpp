#include "knowledge/vision/page_pixels.hpp"

#include <opencv2/core.hpp>
#include <stdexcept>

#include "knowledge/vision/lighting.hpp"
#include "knowledge/vocabulary/orientation.hpp"

namespace tafel::vision {

cv::Mat oriented(const cv::Mat& grey, const Orientation& orientation) {
  const int turns = orientation.quarter_turns & 3;
  cv::Mat turned;
  if (turns == 0) {
    turned = grey;
  } else {
    cv::rotate(grey, turned, cv::ROTATE_90_CLOCKWISE + turns - 1);
  }
  return orientation.negative ? cv::Mat(~turned) : turned;
}

void PagePixels::orient(const Orientation& orientation) {
  const std::scoped_lock lock(mutex_);
  const Orientation change{(orientation.quarter_turns - quarter_turns_) & 3, orientation.negative != negative_};
  if (change == Orientation{}) return;
  const cv::Mat held = grey_;
  release();
  if (!held.empty()) grey_ = oriented(held, change);
  quarter_turns_ = orientation.quarter_turns & 3;
  negative_ = orientation.negative;
}

cv::Mat PagePixels::grey() {
  const std::scoped_lock lock(mutex_);
  if (grey_.empty()) {
    const cv::Mat loaded = load_();
    if (loaded.empty() || loaded.type() != CV_8UC1) throw std::runtime_error("the page is no 8-bit grey image");
    grey_ = oriented(loaded, {quarter_turns_, negative_});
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
    flat_ = cv::Mat();
  }
  return level_;
}

void PagePixels::release() {
  const std::scoped_lock lock(mutex_);
  grey_ = flat_ = cv::Mat();
  level_.reset();
}

}  // namespace tafel::vision
