#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "blackboard/proposals.hpp"
#include "blackboard/settings.hpp"

namespace tafel {

/// Evidence whose every term is a measurement times the weight of that name in the table [sources.NAME.weight].
/// training/fit-marks can therefore recover the measurements from a case file, and fit the weights.
class FittedEvidence {
 public:
  explicit FittedEvidence(const Settings& settings) : settings_(&settings) {}

  FittedEvidence& add(std::string_view name, double measured = 1, HypothesisId because = {});
  FittedEvidence& addIf(bool holds, std::string_view name, HypothesisId because = {});
  double sum() const;
  /// Whether it is near enough to winning to be worth keeping as a rival.
  bool worthPosting() const;
  Draft giveTo(const Draft& draft) const;

 private:
  const Settings* settings_;
  std::vector<Evidence> terms_;
};

/// How far a value lies outside a range.
inline double outside(double value, double low, double high) { return std::max({0.0, low - value, value - high}); }

}  // namespace tafel
