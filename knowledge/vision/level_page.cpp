#include "knowledge/vision/level_page.hpp"

#include <algorithm>
#include <cmath>
#include <opencv2/core.hpp>
#include <opencv2/imgproc.hpp>
#include <vector>

#include "knowledge/vision/statistics.hpp"

namespace tafel::vision {
namespace {

constexpr int kRidgeReach = 3;
constexpr int kLevelMargin = 8;  // keeps a staff at the very edge of the page whole

constexpr float kNarrowestBlur = 1.1F;  // pixels
constexpr double kRidgeGain = 1.5;      // factor
constexpr double kRidgeWeight = 1.4;    // factor
constexpr double kInkWeight = 0.4;      // factor
constexpr float kSureContrast = 0.4F;   // share of that of the lines
constexpr float kFaintestSure = 12.0F;  // grey levels
constexpr float kDarkestSure = 60.0F;   // grey levels

cv::Mat averageOver(const cv::Mat& image, float width) {
  if (width <= kNarrowestBlur) return image;
  const int radius = static_cast<int>(std::ceil((width - 1) / 2));
  cv::Mat_<float> box(2 * radius + 1, 1, 1 / width);
  box(0) = box(2 * radius) = (1 - static_cast<float>(2 * radius - 1) / width) / 2;
  cv::Mat averaged;
  cv::sepFilter2D(image, averaged, CV_8U, box, box, {-1, -1}, 0, cv::BORDER_REPLICATE);
  return averaged;
}

cv::Mat ridgeAcross(const cv::Mat& ink, cv::Point across) {
  cv::Mat ridge = cv::Mat::zeros(ink.size(), CV_8U);
  const cv::Rect inner(across, cv::Point(ink.size()) - across);
  cv::Mat beside;
  cv::max(ink(inner - across), ink(inner + across), beside);
  cv::subtract(ink(inner), beside, ridge(inner));
  return ridge;
}

// The height of the typical long horizontal ridge, which is a staff line.
float lineContrast(const cv::Mat& ridge) {
  constexpr int kLength = 24, kLowest = 10;
  std::vector<float> heights;
  for (int y = 1; y + 1 < ridge.rows; ++y) {
    const uchar *above = ridge.ptr(y - 1), *row = ridge.ptr(y), *below = ridge.ptr(y + 1);
    for (int x = 0; x + kLength < ridge.cols; x += kLength) {
      const bool crest = row[x] >= kLowest && row[x] >= above[x] && row[x] > below[x];
      if (crest && row[x + kLength / 3] >= kLowest && row[x + kLength] >= kLowest) heights.push_back(row[x]);
    }
  }
  return median(std::move(heights));
}

// Rises from 0 at a third of `sure` to 255 at `sure`.
cv::Mat saturate(const cv::Mat& ridge, float sure) {
  cv::Mat result;
  ridge.convertTo(result, CV_8U, kRidgeGain * 255 / sure, -0.5 * 255);
  return result;
}

}  // namespace

LevelPage::LevelPage(const cv::Mat& flat, const PageScale& scale) {
  const float ratio = scale.space / kLevelSpace, cosine = std::cos(scale.skew), sine = std::sin(scale.skew);
  const cv::Size2f page = flat.size();
  const cv::Size size(cvCeil((page.width * cosine + page.height * std::abs(sine)) / ratio) + 2 * kLevelMargin,
                      cvCeil((page.height * cosine + page.width * std::abs(sine)) / ratio) + 2 * kLevelMargin);
  to_page_ = {ratio * cosine, -ratio * sine, 0, ratio * sine, ratio * cosine, 0};
  const cv::Point2f shift = cv::Point2f(page) / 2 - toPage(cv::Point2f(cv::Size2f(size)) / 2);
  to_page_(0, 2) = shift.x;
  to_page_(1, 2) = shift.y;
  cv::invertAffineTransform(to_page_, to_level_);

  averaged_ = averageOver(flat, ratio);
  cv::warpAffine(averaged_, ink_, to_page_, size, cv::INTER_LINEAR | cv::WARP_INVERSE_MAP, cv::BORDER_CONSTANT, 255);
  cv::bitwise_not(ink_, ink_);
  ridge_ = ridgeAcross(ink_, {0, kRidgeReach - 1});
  cv::addWeighted(ridge_, kRidgeWeight, ink_, -kInkWeight, 0, ridge_);
  const cv::Mat wide_ridge = ridgeAcross(ink_, {0, kRidgeReach});
  const float sure = std::clamp(kSureContrast * lineContrast(wide_ridge), kFaintestSure, kDarkestSure);
  lines_ = saturate(wide_ridge, sure);
  strokes_ = saturate(ridgeAcross(ink_, {kRidgeReach, 0}), sure);
}

}  // namespace tafel::vision
