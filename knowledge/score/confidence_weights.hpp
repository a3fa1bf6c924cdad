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
inline constexpr double kCleanBarOdds = 3.829;
inline constexpr std::array kSymptomWeights{
    SymptomWeight{"against-ink", -1.000},
    SymptomWeight{"faint-accidentals", -0.091},
    SymptomWeight{"faint-clefs", -0.081},
    SymptomWeight{"faint-print", -0.355},
    SymptomWeight{"faint-rests", -0.264},
    SymptomWeight{"further-voices", -0.050},
    SymptomWeight{"grace-notes", -0.437},
    SymptomWeight{"irregular-tuplets", -0.213},
    SymptomWeight{"ledger-notes", -0.057},
    SymptomWeight{"length-off", -2.000},
    SymptomWeight{"met-goals", -0.199},
    SymptomWeight{"misses-meter", -0.700},
    SymptomWeight{"open-end", -0.015},
    SymptomWeight{"rival-accidentals", -0.318},
    SymptomWeight{"rival-bar-lines", -0.096},
    SymptomWeight{"rival-chords", -0.429},
    SymptomWeight{"rival-clefs", -0.165},
    SymptomWeight{"rival-keys", -0.118},
    SymptomWeight{"rival-octave-lines", -0.233},
    SymptomWeight{"rival-positions", -0.574},
    SymptomWeight{"rival-readings", -0.701},
    SymptomWeight{"rival-values", -0.224},
    SymptomWeight{"shared-heads", -0.038},
    SymptomWeight{"short", -0.085},
    SymptomWeight{"strain", -0.170},
    SymptomWeight{"tuplets", -0.025},
    SymptomWeight{"unclaimed-ink", -0.500},
    SymptomWeight{"unsure-heads", -0.394},
    SymptomWeight{"unused-heads", -0.165},
};

// A bar that it has.
inline constexpr double kCleanModelledBarOdds = 3.805;
inline constexpr std::array kModelledSymptomWeights{
    SymptomWeight{"against-ink", -1.000},
    SymptomWeight{"faint-accidentals", -0.111},
    SymptomWeight{"faint-clefs", -0.083},
    SymptomWeight{"faint-print", -0.270},
    SymptomWeight{"faint-rests", -0.274},
    SymptomWeight{"further-voices", -0.059},
    SymptomWeight{"grace-notes", -0.544},
    SymptomWeight{"irregular-tuplets", -0.168},
    SymptomWeight{"ledger-notes", -0.074},
    SymptomWeight{"length-off", -2.000},
    SymptomWeight{"met-goals", -0.136},
    SymptomWeight{"misses-meter", -0.700},
    SymptomWeight{"model-order", -0.244},
    SymptomWeight{"model-surprise", -0.027},
    SymptomWeight{"model-tuplets", -0.009},
    SymptomWeight{"model-untimed", -0.168},
    SymptomWeight{"model-use", -0.045},
    SymptomWeight{"model-values", -0.133},
    SymptomWeight{"rival-accidentals", -0.320},
    SymptomWeight{"rival-bar-lines", -0.157},
    SymptomWeight{"rival-chords", -0.290},
    SymptomWeight{"rival-clefs", -0.100},
    SymptomWeight{"rival-keys", -0.126},
    SymptomWeight{"rival-octave-lines", -0.252},
    SymptomWeight{"rival-positions", -0.573},
    SymptomWeight{"rival-readings", -0.542},
    SymptomWeight{"rival-values", -0.190},
    SymptomWeight{"short", -0.062},
    SymptomWeight{"surprise-around", -0.015},
    SymptomWeight{"unclaimed-ink", -0.500},
    SymptomWeight{"unmarked-tuplets", -0.014},
    SymptomWeight{"unsure-heads", -0.381},
    SymptomWeight{"unused-heads", -0.123},
};

// One note, if its bar is wrong.
inline constexpr double kNoteInWrongBarOdds = 2.604;
inline constexpr std::array kNoteSymptomWeights{
    SymptomWeight{"doubtful-bar", -0.555},
    SymptomWeight{"misses-meter", -0.336},
    SymptomWeight{"opens-bar", -0.006},
    SymptomWeight{"rival-pitches", -0.674},
    SymptomWeight{"rival-timings", -0.342},
    SymptomWeight{"small", -1.436},
    SymptomWeight{"tuplet", -0.227},
    SymptomWeight{"unlikely-onset", -0.165},
    SymptomWeight{"unlikely-tuplet", -0.438},
    SymptomWeight{"unlikely-use", -0.802},
    SymptomWeight{"unlikely-value", -0.198},
    SymptomWeight{"unsure-head", -0.315},
};
// clang-format on

}  // namespace tafel
