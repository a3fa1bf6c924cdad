#pragma once

// What the learned model of the bar expects.

#include <string>
#include <vector>

#include "blackboard/hypothesis.hpp"

namespace tafel {

/// The chances that the bar model gives to each value, onset and order of a bar's symbols. It has the bar's place.
struct RhythmForecast {
  static constexpr std::string_view kKind = "rhythm-forecast";
  static constexpr Layer kLayer = Layer::kMeaning;

  std::vector<HypothesisId> symbols;  ///< the chords and rests, from the left
  std::string chances;                ///< a letter for each; the docs of the bar model say how they are laid out

  static std::string describe() { return "what the bar model expects of the rhythm"; }
  template <class V>
  void fields(V& v) {
    v("symbols", symbols);
    v("chances", chances);
  }
};

inline Claim forecastOf(HypothesisId bar) { return needed("forecast", bar); }

/// Goal: a bar adds up, but the bar model would read it otherwise.
struct UnlikelyRhythm {
  static constexpr std::string_view kKind = "unlikely-rhythm";
  static constexpr Layer kLayer = Layer::kGoal;

  HypothesisId bar;
  HypothesisId reading;

  static std::string describe() { return "the bar adds up, but such a print usually means another rhythm"; }
  template <class V>
  void fields(V& v) {
    v("bar", bar);
    v("reading", reading);
  }
};

}  // namespace tafel
