#pragma once

#include <opencv2/core/mat.hpp>

#include "knowledge/vision/scale.hpp"

namespace tafel::vision {

/// Level pixels in the page's staff space. A level coordinate is whole at the centre of a pixel.
constexpr float kLevelSpace = 10;

/// A page turned level and brought to a fixed scale: the one on which staves are traced and grouped.
class LevelPage {
 public:
  LevelPage(const cv::Mat& flat, const PageScale& scale);

  int width() const { return ink_.cols; }
  int height() const { return ink_.rows; }

  /// Paper 0, ink 255.
  const cv::Mat& ink() const { return ink_; }
  /// By how much a pixel is darker than those just above and below it. Beams, which are thicker, hardly show.
  const cv::Mat& ridge() const { return ridge_; }
  /// How surely a thin horizontal line passes through a pixel, 0 to 255, whether the page's lines are faint or bold.
  const cv::Mat& lines() const { return lines_; }
  /// The same for upright strokes: stems and bar lines.
  const cv::Mat& strokes() const { return strokes_; }

  /// The page at its own resolution, each pixel averaged over the area of a level pixel.
  const cv::Mat& averaged() const { return averaged_; }
  /// Where a level point lies in `averaged()`.
  cv::Point2f toPage(cv::Point2f level) const { return apply(to_page_, level); }
  cv::Point2f toLevel(cv::Point2f page) const { return apply(to_level_, page); }

 private:
  static cv::Point2f apply(const cv::Matx23f& m, cv::Point2f p) {
    return {m(0, 0) * p.x + m(0, 1) * p.y + m(0, 2), m(1, 0) * p.x + m(1, 1) * p.y + m(1, 2)};
  }

  cv::Mat averaged_, ink_, ridge_, lines_, strokes_;
  cv::Matx23f to_page_, to_level_;
};

/// The pixel nearest to (x, y) as a share of 255; 0 outside the image.
inline float shareAt(const cv::Mat& image, float x, float y) {
  const int column = cvRound(x), row = cvRound(y);
  if (column < 0 || row < 0 || column >= image.cols || row >= image.rows) return 0;
  return static_cast<float>(image.ptr(row)[column]) * (1.0F / 255);
}

}  // namespace tafel::vision
