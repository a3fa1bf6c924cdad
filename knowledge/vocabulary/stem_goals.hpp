#pragma once

#include <string>

#include "blackboard/payload.hpp"

namespace tafel {

struct StemWithoutHead {
  static constexpr std::string_view kKind = "stem-without-head";
  static constexpr Layer kLayer = Layer::kGoal;

  HypothesisId tip;

  static std::string describe() { return "a stem has no head"; }
  template <class V>
  void fields(V& v) {
    v("tip", tip);
  }
};

struct HeadWithoutStem {
  static constexpr std::string_view kKind = "head-without-stem";
  static constexpr Layer kLayer = Layer::kGoal;

  HypothesisId head;

  static std::string describe() { return "a head has no stem"; }
  template <class V>
  void fields(V& v) {
    v("head", head);
  }
};

}  // namespace tafel
