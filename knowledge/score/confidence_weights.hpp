#pragma once

// A logistic model of whether all the notes of a bar are right. scripts/calibrate rewrites this file.

#include <array>
#include <string_view>

namespace tafel {

struct SymptomWeight {
  std::string_view symptom;
  double log_odds;
};

inline constexpr double kCleanBarOdds = 4.0;
// clang-format off
inline constexpr std::array kSymptomWeights{
    SymptomWeight{"misses-meter", -2.0},   SymptomWeight{"no-reading", -6.0},   SymptomWeight{"notes", -0.4},
    SymptomWeight{"open-goals", -1.0},     SymptomWeight{"overturned", -0.5},   SymptomWeight{"rival-pitches", -0.4},
    SymptomWeight{"rival-readings", -0.4}, SymptomWeight{"unused-heads", -0.4},
};
// clang-format on

}  // namespace tafel
