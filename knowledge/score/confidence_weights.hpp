#pragma once

// Logistic models of whether the notes of a bar are right. training/calibrate rewrites their numbers.

#include <array>
#include <string_view>

namespace tafel {

struct SymptomWeight {
  std::string_view symptom;
  double log_odds;
};

double weighedSum(const auto& symptoms, const auto& weights) {
  double log_odds = 0;
  for (const auto& [symptom, weight] : weights)
    if (const auto found = symptoms.find(symptom); found != symptoms.end()) log_odds += weight * found->second;
  return log_odds;
}

// clang-format off
// A bar that the bar model has not seen.
inline constexpr double kCleanBarOdds = 4.331;
inline constexpr std::array kSymptomWeights{
    SymptomWeight{"faint-accidentals", -0.040},
    SymptomWeight{"faint-bar-lines", -0.147},
    SymptomWeight{"faint-clefs", -0.218},
    SymptomWeight{"faint-stems", -0.006},
    SymptomWeight{"further-voices", -0.290},
    SymptomWeight{"grace-notes", -0.888},
    SymptomWeight{"misses-meter", -0.448},
    SymptomWeight{"notes", -0.038},
    SymptomWeight{"open-end", -0.243},
    SymptomWeight{"open-goals", -0.104},
    SymptomWeight{"overturned", -0.186},
    SymptomWeight{"rival-accidentals", -0.344},
    SymptomWeight{"rival-bar-lines", -0.036},
    SymptomWeight{"rival-clefs", -0.048},
    SymptomWeight{"rival-keys", -0.001},
    SymptomWeight{"rival-octave-lines", -1.215},
    SymptomWeight{"rival-positions", -0.658},
    SymptomWeight{"rival-readings", -0.525},
    SymptomWeight{"rival-values", -0.218},
    SymptomWeight{"shared-heads", -0.674},
    SymptomWeight{"silent-staff", -0.425},
    SymptomWeight{"trouble-around", -0.254},
    SymptomWeight{"tuplets", -1.741},
    SymptomWeight{"unsure-heads", -0.615},
    SymptomWeight{"unused-heads", -0.537},
};

// A bar that it has.
inline constexpr double kCleanModelledBarOdds = 5;
inline constexpr std::array kModelledSymptomWeights{
    SymptomWeight{"model-surprise", -1},
};

// One note, if its bar is wrong.
inline constexpr double kNoteInWrongBarOdds = 1;
inline constexpr std::array kNoteSymptomWeights{
    SymptomWeight{"rival-timings", -0.3},
};
// clang-format on

}  // namespace tafel
