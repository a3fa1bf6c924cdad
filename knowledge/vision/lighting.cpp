#include "knowledge/vision/lighting.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <opencv2/core.hpp>
#include <opencv2/imgproc.hpp>
#include <vector>

#include "knowledge/vision/statistics.hpp"

namespace tafel::vision {
namespace {

constexpr int kCellsAlongPage = 400;
constexpr int kWidestInkCells = 11;  // about four staff spaces
constexpr float kPaperGrain = 0.04F;
constexpr float kPalestInk = 0.6F;

constexpr double kDarkestPaper = 0.25;     // share of the bright paper
constexpr float kBrightPaper = 0.9F;       // quantile
constexpr float kDarkestShade = 0.005F;    // quantile
constexpr float kBrightestShade = 0.995F;  // quantile
constexpr float kUsualPaper = 0.6F;        // quantile
constexpr float kDimmestWhite = 200.0F;    // grey level
constexpr float kInkBelow = 0.75F;         // share of white
constexpr float kSolidInk = 0.15F;         // quantile

cv::Mat averageCells(const cv::Mat& grey, int cell) {
  cv::Mat cells;
  const cv::Size size(grey.cols / cell, grey.rows / cell);
  cv::resize(grey(cv::Rect({0, 0}, size * cell)), cells, size, 0, 0, cv::INTER_AREA);
  return cells;
}

std::vector<float> sparseSample(const cv::Mat& image) {
  const int step = std::max(1, std::min(image.rows, image.cols) / 200);
  std::vector<float> values;
  for (int y = 0; y < image.rows; y += step)
    for (int x = 0; x < image.cols; x += step) values.push_back(image.at<uchar>(y, x));
  return values;
}

// The brightness of the paper under each cell. It has a floor, so that a black border stays black.
cv::Mat paperLevels(const cv::Mat& grey) {
  const int cell = std::clamp(std::max(grey.rows, grey.cols) / kCellsAlongPage, 1, std::min(grey.rows, grey.cols));
  cv::Mat paper = averageCells(grey, cell);
  const double floor = std::max(1.0, kDarkestPaper * quantile(sparseSample(paper), kBrightPaper));
  cv::morphologyEx(paper, paper, cv::MORPH_CLOSE, cv::Mat::ones(kWidestInkCells, kWidestInkCells, CV_8U));
  cv::blur(paper, paper, {5, 5});
  return cv::max(paper, floor);
}

}  // namespace

bool isBilevel(const cv::Mat& grey) {
  // All bits of 0 and of 255 are alike; eight pixels are tested at once.
  constexpr std::uint64_t kLowSevenBits = 0x7F7F7F7F7F7F7F7F;
  std::vector<std::uint64_t> row((grey.cols + 7) / 8);
  for (int y = 0; y < grey.rows; ++y) {
    std::memcpy(row.data(), grey.ptr(y), grey.cols);
    std::uint64_t unlike = 0;
    for (const std::uint64_t eight : row) unlike |= eight ^ (eight >> 1);
    if ((unlike & kLowSevenBits) != 0) return false;
  }
  return true;
}

bool isMostlyDark(const cv::Mat& grey) {
  const std::vector<float> shades = sparseSample(grey);
  return 2 * median(shades) < quantile(shades, kDarkestShade) + quantile(shades, kBrightestShade);
}

cv::Mat flattenLighting(const cv::Mat& grey) {
  if (isBilevel(grey)) return grey;
  cv::Mat flat;
  cv::resize(paperLevels(grey), flat, grey.size(), 0, 0, cv::INTER_LINEAR);
  cv::divide(grey, flat, flat, 255);

  std::vector<float> ink = sparseSample(flat);
  const float paper = quantile(ink, kUsualPaper);
  const float white = paper >= 255 ? 255 : std::max(paper, kDimmestWhite) * (1 - kPaperGrain);
  std::erase_if(ink, [&](float value) { return value > kInkBelow * white; });
  const float black = std::min(quantile(ink, kSolidInk), kPalestInk * white);
  const double gain = 255 / (white - black);
  flat.convertTo(flat, CV_8U, gain, -gain * black);
  return flat;
}

}  // namespace tafel::vision
