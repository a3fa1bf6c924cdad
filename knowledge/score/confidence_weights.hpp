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
inline constexpr double kCleanBarOdds = 3.827;
inline constexpr std::array kSymptomWeights{
    SymptomWeight{"against-ink", -1.000},
    SymptomWeight{"faint-accidentals", -0.092},
    SymptomWeight{"faint-clefs", -0.081},
    SymptomWeight{"faint-print", -0.353},
    SymptomWeight{"faint-rests", -0.263},
    SymptomWeight{"further-voices", -0.049},
    SymptomWeight{"grace-notes", -0.436},
    SymptomWeight{"irregular-tuplets", -0.207},
    SymptomWeight{"ledger-notes", -0.058},
    SymptomWeight{"length-off", -2.000},
    SymptomWeight{"met-goals", -0.207},
    SymptomWeight{"misses-meter", -0.700},
    SymptomWeight{"open-end", -0.015},
    SymptomWeight{"rival-accidentals", -0.317},
    SymptomWeight{"rival-bar-lines", -0.095},
    SymptomWeight{"rival-chords", -0.427},
    SymptomWeight{"rival-clefs", -0.164},
    SymptomWeight{"rival-keys", -0.118},
    SymptomWeight{"rival-octave-lines", -0.232},
    SymptomWeight{"rival-positions", -0.573},
    SymptomWeight{"rival-readings", -0.705},
    SymptomWeight{"rival-values", -0.223},
    SymptomWeight{"shared-heads", -0.036},
    SymptomWeight{"short", -0.083},
    SymptomWeight{"strain", -0.171},
    SymptomWeight{"tuplets", -0.020},
    SymptomWeight{"unclaimed-ink", -0.500},
    SymptomWeight{"unsure-heads", -0.392},
    SymptomWeight{"unused-heads", -0.163},
};

// A bar that it has.
inline constexpr double kCleanModelledBarOdds = 3.799;
inline constexpr std::array kModelledSymptomWeights{
    SymptomWeight{"against-ink", -1.000},
    SymptomWeight{"faint-accidentals", -0.111},
    SymptomWeight{"faint-clefs", -0.083},
    SymptomWeight{"faint-print", -0.268},
    SymptomWeight{"faint-rests", -0.273},
    SymptomWeight{"further-voices", -0.055},
    SymptomWeight{"grace-notes", -0.547},
    SymptomWeight{"irregular-tuplets", -0.166},
    SymptomWeight{"ledger-notes", -0.077},
    SymptomWeight{"length-off", -2.000},
    SymptomWeight{"met-goals", -0.146},
    SymptomWeight{"misses-meter", -0.700},
    SymptomWeight{"model-order", -0.251},
    SymptomWeight{"model-surprise", -0.029},
    SymptomWeight{"model-tuplets", -0.002},
    SymptomWeight{"model-untimed", -0.167},
    SymptomWeight{"model-use", -0.041},
    SymptomWeight{"model-values", -0.135},
    SymptomWeight{"rival-accidentals", -0.320},
    SymptomWeight{"rival-bar-lines", -0.156},
    SymptomWeight{"rival-chords", -0.289},
    SymptomWeight{"rival-clefs", -0.098},
    SymptomWeight{"rival-keys", -0.126},
    SymptomWeight{"rival-octave-lines", -0.252},
    SymptomWeight{"rival-positions", -0.572},
    SymptomWeight{"rival-readings", -0.548},
    SymptomWeight{"rival-values", -0.187},
    SymptomWeight{"short", -0.060},
    SymptomWeight{"surprise-around", -0.010},
    SymptomWeight{"unclaimed-ink", -0.500},
    SymptomWeight{"unmarked-tuplets", -0.011},
    SymptomWeight{"unsure-heads", -0.378},
    SymptomWeight{"unused-heads", -0.122},
};

// One note, if its bar is wrong.
inline constexpr double kNoteInWrongBarOdds = 2.614;
inline constexpr std::array kNoteSymptomWeights{
    SymptomWeight{"doubtful-bar", -0.542},
    SymptomWeight{"misses-meter", -0.340},
    SymptomWeight{"opens-bar", -0.014},
    SymptomWeight{"rival-pitches", -0.674},
    SymptomWeight{"rival-timings", -0.344},
    SymptomWeight{"small", -1.438},
    SymptomWeight{"symbols", -0.004},
    SymptomWeight{"tuplet", -0.228},
    SymptomWeight{"unlikely-onset", -0.166},
    SymptomWeight{"unlikely-tuplet", -0.436},
    SymptomWeight{"unlikely-use", -0.802},
    SymptomWeight{"unlikely-value", -0.200},
    SymptomWeight{"unsure-head", -0.308},
};
// clang-format on

}  // namespace tafel
