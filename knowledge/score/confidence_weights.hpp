#pragma once

// A logistic model of whether all the notes of a bar are right. training/calibrate rewrites this file.

#include <array>
#include <string_view>

namespace tafel {

struct SymptomWeight {
  std::string_view symptom;
  double log_odds;
};

inline constexpr double kCleanBarOdds = 4.331;
// clang-format off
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
// clang-format on

}  // namespace tafel
