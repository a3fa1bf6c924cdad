#pragma once

#include <cmath>

namespace tafel {

/// More than a sheet of A3 at 1200 dpi.
constexpr double kMostPixels = 300e6;
constexpr const char* kTooLarge = "the image is too large (more than 300 million pixels)";

/// The factor, at most 1, by which a scan with this long side is scaled. A whole divisor keeps thin lines most even,
/// so one is used unless it would leave too little.
inline double scanScale(double long_side) {
  constexpr double kKeptUpTo = 4400;
  constexpr double kMost = 4000;
  constexpr double kLeast = 2800;
  constexpr double kBetween = 3400;
  if (long_side <= kKeptUpTo) return 1;
  const double divisor = std::ceil(long_side / kMost);
  return long_side / divisor >= kLeast ? 1 / divisor : kBetween / long_side;
}

}  // namespace tafel
