#include "knowledge/vocabulary/marks.hpp"

#include <cmath>

namespace tafel {
namespace {

constexpr double kShortestChord = 0.01;  // staff spaces

}  // namespace

double TracedCurve::bulge() const {
  const double rise = right().y - left().y;
  const double length = std::max(std::hypot(width(), rise), kShortestChord);
  double highest = 0;
  double lowest = 0;
  for (const Point point : points) {
    const double above = ((point.x - left().x) * rise - (point.y - left().y) * width()) / length;
    highest = std::max(highest, above);
    lowest = std::min(lowest, above);
  }
  return highest + lowest;
}

}  // namespace tafel
