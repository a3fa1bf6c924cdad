#pragma once

#include <opencv2/core/mat.hpp>
#include <vector>

#include "knowledge/vocabulary/image.hpp"

namespace tafel::text {

/// A patch of connected ink.
struct Blot {
  int label = 0;
  cv::Rect pixels;
  Box box;  ///< in the strip
};

/// The board's copy of a page, decoded. It is sharper than the strips, and shows what lies between them.
class PageView {
 public:
  explicit PageView(const PageImage& image);

  /// A region in a strip's units, which may lie outside the strip. Beyond the page is paper.
  cv::Mat render(const Strip& strip, const Box& region, double pixels_per_space) const;

 private:
  cv::Mat grey_;
  double scale_ = 1;  // its pixels in one of the page's
};

/// A region of a page, parted into blots. Lines that cross all of it, such as bar lines, are taken out first.
class Patch {
 public:
  Patch(const PageView& page, const Strip& strip, const Box& region, double pixels_per_space);

  /// From the left.
  const std::vector<Blot>& blots() const { return blots_; }
  /// 255 on the blot's ink, within its own rectangle.
  cv::Mat inkOf(const Blot& blot) const { return labels_(blot.pixels) == blot.label; }
  /// These blots alone on white, as far as they lie in `within`, with a margin of `margin` pixels.
  cv::Mat picture(const std::vector<Blot>& blots, const Box& within, int margin) const;

 private:
  Box region_;
  double pixels_per_space_;
  cv::Mat grey_, labels_;
  std::vector<Blot> blots_;
};

}  // namespace tafel::text
