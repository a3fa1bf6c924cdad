#pragma once

#include <cstdint>
#include <opencv2/core/mat.hpp>
#include <vector>

namespace tafel {

/// A system to draw. Lengths are in the page's staff spaces.
struct DrawnSystem {
  double top = 10;
  double left = 8;
  double right = 92;
  int staves = 2;
  double size = 1;
  double gap = 7;  ///< between its staves
  bool left_line = true;
  bool brace = true;
  bool bars_cross = true;

  double middleOf(int staff) const { return top + (2 + staff * (4 + gap)) * size; }
  double barLineAt(int bar) const { return left + (right - left) * bar / kBars; }
  static constexpr int kBars = 4;
};

/// A page of staves with random beamed notes, and the faults of scans and photos. It knows where everything went.
class DrawnPage {
 public:
  /// `space` is in pixels, the size in staff spaces.
  DrawnPage(std::uint64_t seed, double space = 14, cv::Size size = {100, 90});

  void draw(const DrawnSystem& system);
  /// A horizontal stroke as thin as a staff line, or `thickness` spaces thick.
  void rule(double left, double right, double y, double thickness = 0.1);

  /// Erases about this share of the thin horizontal lines, in short pieces.
  void breakLines(double share);
  /// Wipes out the thin horizontal lines within a region, given in spaces.
  void eraseLines(const cv::Rect2d& region);
  /// Leaves thin horizontal lines with this share of their darkness.
  void fadeLines(double share);
  /// Turns the page, shears it, and lifts its left side by `curl` spaces. What comes into view is black. Once only.
  void warp(double degrees, double shear = 0, double curl = 0);
  void shade();

  const cv::Mat& pixels() const { return pixels_; }
  /// Where a pixel position (from the image's corner) lay before the warp, in spaces.
  cv::Point2d origin(cv::Point2d pixel) const;

 private:
  void fill(double left, double top, double right, double bottom);
  void drawNotes(const DrawnSystem& system, int staff);
  cv::Mat withoutLines() const;
  double random(double low, double high);

  std::uint64_t state_;
  double space_;
  cv::Mat pixels_;
  cv::Point2d padding_;
  double angle_ = 0, shear_ = 0, curl_ = 0;
};

}  // namespace tafel
