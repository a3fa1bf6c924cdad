#pragma once

#include <vector>

#include "knowledge/networks/ink_masks.hpp"

namespace tafel {

inline constexpr double kMaskCell = 1.0 / InkMasks::kCellsPerSpace;

/// Where a stroke crosses one column of a mask.
struct MaskRun {
  int top = 0;  ///< rows, both included
  int bottom = 0;
  Point centre;
  double strength = 0;

  bool touches(const MaskRun& other) const { return top <= other.bottom && other.top <= bottom; }
};

/// For each column, its runs from the top. Two strokes that nearly merge are parted where the mask dips.
std::vector<std::vector<MaskRun>> runsOf(const InkMasks& masks, Stroke stroke);

/// A least-squares line through points that are added one by one.
class LineFit {
 public:
  void add(Point point);
  double slope() const;
  double at(double x) const { return (y_ + slope() * (x * count_ - x_)) / count_; }
  double squaredError() const;

 private:
  double count_ = 0, x_ = 0, y_ = 0, xx_ = 0, xy_ = 0, yy_ = 0;
};

}  // namespace tafel
