#pragma once

#include <vector>

namespace tafel::vision {

/// y as a function of x: evenly spaced samples joined by straight lines, and prolonged straight beyond its ends.
struct Curve {
  float start = 0;
  float step = 1;
  std::vector<float> values;  ///< at least two

  float at(float x) const;
  float xOf(int sample) const { return start + step * static_cast<float>(sample); }
};

/// Smooths evenly spaced samples by local straight-line fits that ignore outliers. `reach` is the kernel's half width
/// in samples, which grows where weight is scarce; a sample further than `tolerance` from the fit counts for little.
std::vector<float> smoothRobustly(const std::vector<float>& values, const std::vector<float>& weights, int reach,
                                  float tolerance);

}  // namespace tafel::vision
