#pragma once

#include <array>
#include <string>

#include "blackboard/payload.hpp"

namespace tafel {

/// One thing about a symbol that the ink can tell.
enum class Matter : std::uint8_t { kBeams, kDots, kHeadShape, kSize, kRestShape, kHead, kRest, kAccidental };
constexpr auto enumNames(Matter /*tag*/) {
  return std::array{"beams", "dots", "head-shape", "size", "rest-shape", "head", "rest", "accidental"};
}

/// Goal: the first look leaves two answers near each other.
struct CloseCall {
  static constexpr std::string_view kKind = "close-call";
  static constexpr Layer kLayer = Layer::kGoal;

  Matter matter = Matter::kBeams;
  HypothesisId subject;  ///< the chord or rest whose value is in doubt; else the head or the rest's sign
  std::string words;     ///< what to look for

  std::string describe() const { return words; }
  template <class V>
  void fields(V& v) {
    v("matter", matter);
    v("subject", subject);
    v("words", words);
  }
};

}  // namespace tafel
