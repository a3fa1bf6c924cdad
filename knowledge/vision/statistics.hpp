#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace tafel::vision {

/// The value below which `share` of `values` lie; 0 if there are none.
inline float quantile(std::vector<float> values, float share) {
  if (values.empty()) return 0;
  const auto rank = std::lround(share * static_cast<float>(values.size() - 1));
  std::nth_element(values.begin(), values.begin() + rank, values.end());
  return values[static_cast<std::size_t>(rank)];
}

inline float median(std::vector<float> values) { return quantile(std::move(values), 0.5F); }

}  // namespace tafel::vision
