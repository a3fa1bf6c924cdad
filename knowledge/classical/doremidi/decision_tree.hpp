#pragma once

#include <vector>

#include "blackboard/settings.hpp"
#include "knowledge/vocabulary/bar_units.hpp"

namespace tafel::doremidi {

/// A binary tree that compares a symbol's width and height, in staff spaces, with the profile's values.
class DecisionTree {
 public:
  explicit DecisionTree(const Settings& settings);

  /// The list of labels at the leaf, the simplest first; empty for a speck.
  std::vector<SymbolClass> labelsOf(double width, double height) const;

 private:
  double speck_, dot_width_, narrow_, wide_, bar_height_, low_, short_, middling_, tall_;
};

}  // namespace tafel::doremidi
