#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "blackboard/settings.hpp"

namespace tafel {

/// Turns a measurement into log-odds. A profile gives it as [x0, odds0, x1, odds1]: straight between the two points
/// and level outside them.
class Ramp {
 public:
  Ramp(const Settings& settings, std::string_view key) : points_(settings.numbers(key)) {
    if (points_.size() != 4 || points_[0] >= points_[2])
      throw SettingsError("'" + std::string(key) + "' must be [x0, odds0, x1, odds1] with x0 below x1");
  }

  double operator()(double x) const {
    return points_[1] + (points_[3] - points_[1]) * std::clamp((x - points_[0]) / (points_[2] - points_[0]), 0.0, 1.0);
  }

 private:
  std::vector<double> points_;
};

}  // namespace tafel
