#pragma once

#include <opencv2/core/mat.hpp>
#include <vector>

#include "blackboard/geometry.hpp"
#include "knowledge/classical/doremidi/puzzle_tree.hpp"

namespace tafel::doremidi {

/// A symbol put together from its puzzle tree, for the rules to ask which of its blocks are black.
class SymbolInk {
 public:
  /// `rectangle` is its place in a binary strip.
  SymbolInk(cv::Mat ink, const cv::Rect& rectangle);

  const cv::Mat& ink() const { return ink_; }
  const cv::Rect& rectangle() const { return rectangle_; }
  /// In the strip's staff spaces.
  const Box& box() const { return box_; }

  /// The black share of a window in the strip.
  double black(const Box& window) const;
  /// The same for a window given in shares of the rectangle.
  double blackPart(const Box& part) const;
  /// How many staff spaces of a band of the rectangle, from left to right, have ink.
  double spread(double top, double bottom) const;
  /// The stretches, as shares of the width, whose columns are at least so black.
  std::vector<Box> strokes(double least) const;

 private:
  cv::Mat ink_;
  cv::Rect rectangle_;
  Box box_;
  BlockCounter counter_;
};

}  // namespace tafel::doremidi
