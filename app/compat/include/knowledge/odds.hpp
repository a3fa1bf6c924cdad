#pragma once

#include <algorithm>
#include <cmath>

namespace tafel {

inline double logChance(double log_odds) { return std::min(log_odds, 0.0) - std::log1p(std::exp(-std::abs(log_odds))); }

}  // namespace tafel
