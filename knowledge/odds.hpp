#pragma once

#include <algorithm>
#include <cmath>
#include <span>

namespace tafel {

inline double chanceOf(double log_odds) { return 1 / (1 + std::exp(-log_odds)); }

inline int bestClass(std::span<const double> scores) {
  return static_cast<int>(std::ranges::max_element(scores) - scores.begin());
}

/// Two decimals are all that evidence means, and they keep case files short.
inline double rounded(double value) { return std::round(value * 100) / 100; }

inline double squared(double value) { return value * value; }

}  // namespace tafel
