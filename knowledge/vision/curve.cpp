#include "knowledge/vision/curve.hpp"

#include <algorithm>
#include <cmath>

namespace tafel::vision {
namespace {

constexpr double kEnoughWeight = 0.4;   // share of the reach
constexpr double kSlopeDamping = 0.05;  // added to the variance

float fitAt(const std::vector<float>& values, const std::vector<float>& weights, int at, int reach) {
  const int count = static_cast<int>(values.size());
  const double enough = kEnoughWeight * reach;
  for (;; reach += 1 + reach / 2) {
    double sum = 0, sum_x = 0, sum_y = 0, sum_xx = 0, sum_xy = 0;
    const double narrowness = 1 / ((reach + 1.0) * (reach + 1.0));
    for (int i = std::max(0, at - reach); i <= std::min(count - 1, at + reach); ++i) {
      const double x = i - at, fade = 1 - x * x * narrowness;
      const double weight = (weights[i] + 1e-4) * fade * fade;
      sum += weight;
      sum_x += weight * x;
      sum_y += weight * values[i];
      sum_xx += weight * x * x;
      sum_xy += weight * x * values[i];
    }
    if (sum < enough && reach < count) continue;
    const double slope = (sum_xy - sum_x * sum_y / sum) / (sum_xx - sum_x * sum_x / sum + kSlopeDamping);
    return static_cast<float>((sum_y - slope * sum_x) / sum);
  }
}

}  // namespace

float Curve::at(float x) const {
  const float position = (x - start) / step;
  const int left = std::clamp(static_cast<int>(position), 0, static_cast<int>(values.size()) - 2);
  return values[left] + (values[left + 1] - values[left]) * (position - static_cast<float>(left));
}

std::vector<float> smoothRobustly(const std::vector<float>& values, const std::vector<float>& weights, int reach,
                                  float tolerance) {
  std::vector<float> fit(values.size()), trust = weights;
  // The wider first pass keeps a cluster of outliers from vouching for itself.
  for (const int pass_reach : {2 * reach, reach, reach}) {
    for (std::size_t i = 0; i < fit.size(); ++i) fit[i] = fitAt(values, trust, static_cast<int>(i), pass_reach);
    for (std::size_t i = 0; i < fit.size(); ++i) {
      const float miss = (values[i] - fit[i]) / tolerance;
      trust[i] = weights[i] / (1 + miss * miss);
    }
  }
  return fit;
}

}  // namespace tafel::vision
