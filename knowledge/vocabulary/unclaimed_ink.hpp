#pragma once

#include <string>

#include "blackboard/payload.hpp"

namespace tafel {

/// Goal: solid ink, at least as large as a black head, that no accepted sign accounts for. Its box covers the ink.
struct UnclaimedInk {
  static constexpr std::string_view kKind = "unclaimed-ink";
  static constexpr Layer kLayer = Layer::kGoal;

  static std::string describe() { return "a spot of ink as large as a note head is unexplained"; }
  template <class V>
  void fields(V& /*v*/) {}
};

}  // namespace tafel
