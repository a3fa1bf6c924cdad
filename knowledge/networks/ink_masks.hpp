#pragma once

#include <cstdint>
#include <vector>

#include "blackboard/geometry.hpp"

namespace tafel {

enum class Stroke : std::uint8_t { kStem, kBeam, kCurve, kHairpin, kOctaveLine, kArpeggio, kEnding, kText };

/// How sure the detector is that each kind of stroke passes through each cell of a strip. Two bits a stroke are
/// enough to follow one, and keep a long book small.
class InkMasks {
 public:
  static constexpr int kStrokes = 8;
  static constexpr int kCellsPerSpace = 5;

  InkMasks(int columns, int rows);

  int columns() const { return columns_; }
  int rows() const { return rows_; }
  /// Row by row; a stroke's two bits are at twice its number.
  const std::vector<std::uint16_t>& cells() const { return cells_; }
  std::vector<std::uint16_t>& cells() { return cells_; }
  void set(Stroke stroke, int column, int row, double chance);
  /// From 0 to 1; 0 outside the strip.
  double cell(Stroke stroke, int column, int row) const;
  /// The strongest cell within `reach` spaces of a point.
  double near(Stroke stroke, Point point, double reach) const;
  /// The share of a straight line that has the stroke within `reach` spaces.
  double along(Stroke stroke, Point from, Point to, double reach) const;

 private:
  int columns_;
  int rows_;
  std::vector<std::uint16_t> cells_;
};

}  // namespace tafel
