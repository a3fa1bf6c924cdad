#include "knowledge/networks/ink_masks.hpp"

#include <cmath>

namespace tafel {
namespace {

constexpr unsigned kTopLevel = 3;
constexpr double kSure = 0.6;  // a thin stroke that straddles two cells fills neither

unsigned shiftOf(Stroke stroke) { return 2 * static_cast<unsigned>(stroke); }
int cellOf(double spaces) { return static_cast<int>(std::floor(spaces * InkMasks::kCellsPerSpace)); }

}  // namespace

InkMasks::InkMasks(int columns, int rows)
    : columns_(columns), rows_(rows), cells_(static_cast<std::size_t>(columns) * rows) {}

void InkMasks::set(Stroke stroke, int column, int row, double chance) {
  const auto level = static_cast<unsigned>(std::lround(std::min(1.0, chance / kSure) * kTopLevel));
  cells_[static_cast<std::size_t>(row) * columns_ + column] |= level << shiftOf(stroke);
}

double InkMasks::cell(Stroke stroke, int column, int row) const {
  if (column < 0 || row < 0 || column >= columns_ || row >= rows_) return 0;
  const unsigned bits = cells_[static_cast<std::size_t>(row) * columns_ + column];
  return static_cast<double>(bits >> shiftOf(stroke) & kTopLevel) / kTopLevel;
}

double InkMasks::near(Stroke stroke, Point point, double reach) const {
  const int left = std::max(0, cellOf(point.x - reach)), right = std::min(columns_ - 1, cellOf(point.x + reach));
  const int bottom = std::min(rows_ - 1, cellOf(point.y + reach));
  const unsigned own_bits = kTopLevel << shiftOf(stroke);
  unsigned strongest = 0;
  for (int row = std::max(0, cellOf(point.y - reach)); row <= bottom; ++row)
    for (int column = left; column <= right; ++column)
      strongest = std::max(strongest, cells_[static_cast<std::size_t>(row) * columns_ + column] & own_bits);
  return static_cast<double>(strongest >> shiftOf(stroke)) / kTopLevel;
}

double InkMasks::along(Stroke stroke, Point from, Point to, double reach) const {
  const int steps = std::max(1, cellOf(std::hypot(to.x - from.x, to.y - from.y)));
  double sum = 0;
  for (int step = 0; step < steps; ++step) {
    const double t = (step + 0.5) / steps;
    sum += near(stroke, {from.x + t * (to.x - from.x), from.y + t * (to.y - from.y)}, reach);
  }
  return sum / steps;
}

}  // namespace tafel
