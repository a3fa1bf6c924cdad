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
inline constexpr double kCleanBarOdds = 3.821;
inline constexpr std::array kSymptomWeights{
    SymptomWeight{"against-ink", -1.000},
    SymptomWeight{"faint-accidentals", -0.092},
    SymptomWeight{"faint-clefs", -0.080},
    SymptomWeight{"faint-print", -0.344},
    SymptomWeight{"faint-rests", -0.296},
    SymptomWeight{"further-voices", -0.065},
    SymptomWeight{"grace-notes", -0.466},
    SymptomWeight{"irregular-tuplets", -0.203},
    SymptomWeight{"ledger-notes", -0.053},
    SymptomWeight{"length-off", -2.000},
    SymptomWeight{"met-goals", -0.187},
    SymptomWeight{"misses-meter", -0.700},
    SymptomWeight{"rival-accidentals", -0.321},
    SymptomWeight{"rival-bar-lines", -0.097},
    SymptomWeight{"rival-chords", -0.426},
    SymptomWeight{"rival-clefs", -0.164},
    SymptomWeight{"rival-keys", -0.118},
    SymptomWeight{"rival-octave-lines", -0.243},
    SymptomWeight{"rival-positions", -0.577},
    SymptomWeight{"rival-readings", -0.703},
    SymptomWeight{"rival-values", -0.209},
    SymptomWeight{"shared-heads", -0.035},
    SymptomWeight{"short", -0.084},
    SymptomWeight{"strain", -0.177},
    SymptomWeight{"tuplets", -0.035},
    SymptomWeight{"unclaimed-ink", -0.500},
    SymptomWeight{"unsure-heads", -0.431},
    SymptomWeight{"unused-heads", -0.183},
};

// A bar that it has.
inline constexpr double kCleanModelledBarOdds = 3.784;
inline constexpr std::array kModelledSymptomWeights{
    SymptomWeight{"against-ink", -1.000},
    SymptomWeight{"faint-accidentals", -0.112},
    SymptomWeight{"faint-clefs", -0.082},
    SymptomWeight{"faint-print", -0.259},
    SymptomWeight{"faint-rests", -0.309},
    SymptomWeight{"further-voices", -0.079},
    SymptomWeight{"grace-notes", -0.563},
    SymptomWeight{"irregular-tuplets", -0.157},
    SymptomWeight{"ledger-notes", -0.064},
    SymptomWeight{"length-off", -2.000},
    SymptomWeight{"met-goals", -0.128},
    SymptomWeight{"misses-meter", -0.700},
    SymptomWeight{"model-order", -0.269},
    SymptomWeight{"model-tuplets", -0.039},
    SymptomWeight{"model-untimed", -0.172},
    SymptomWeight{"model-use", -0.046},
    SymptomWeight{"model-values", -0.140},
    SymptomWeight{"rival-accidentals", -0.321},
    SymptomWeight{"rival-bar-lines", -0.160},
    SymptomWeight{"rival-chords", -0.293},
    SymptomWeight{"rival-clefs", -0.097},
    SymptomWeight{"rival-keys", -0.126},
    SymptomWeight{"rival-octave-lines", -0.262},
    SymptomWeight{"rival-positions", -0.576},
    SymptomWeight{"rival-readings", -0.533},
    SymptomWeight{"rival-values", -0.180},
    SymptomWeight{"short", -0.064},
    SymptomWeight{"surprise-around", -0.013},
    SymptomWeight{"unclaimed-ink", -0.500},
    SymptomWeight{"unmarked-tuplets", -0.030},
    SymptomWeight{"unsure-heads", -0.431},
    SymptomWeight{"unused-heads", -0.139},
};

// One note, if its bar is wrong.
inline constexpr double kNoteInWrongBarOdds = 2.535;
inline constexpr std::array kNoteSymptomWeights{
    SymptomWeight{"doubtful-bar", -0.445},
    SymptomWeight{"misses-meter", -0.449},
    SymptomWeight{"opens-bar", -0.017},
    SymptomWeight{"rival-pitches", -0.651},
    SymptomWeight{"rival-timings", -0.410},
    SymptomWeight{"small", -1.626},
    SymptomWeight{"symbols", 0.005},
    SymptomWeight{"tuplet", -0.090},
    SymptomWeight{"unlikely-onset", -0.126},
    SymptomWeight{"unlikely-tuplet", -0.395},
    SymptomWeight{"unlikely-use", -0.744},
    SymptomWeight{"unlikely-value", -0.159},
    SymptomWeight{"unsure-head", -0.365},
};
// clang-format on

}  // namespace tafel
