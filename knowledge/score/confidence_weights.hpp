#pragma once

// A logistic model of whether all the notes of a bar are right. scripts/calibrate rewrites this file.

#include <array>
#include <string_view>

namespace tafel {

struct SymptomWeight {
  std::string_view symptom;
  double log_odds;
};

inline constexpr double kCleanBarOdds = 3.923;
// clang-format off
inline constexpr std::array kSymptomWeights{
    SymptomWeight{"faint-bar-lines", -0.156},
    SymptomWeight{"faint-clefs", -0.132},
    SymptomWeight{"faint-rests", -0.113},
    SymptomWeight{"faint-stems", -0.051},
    SymptomWeight{"further-voices", -0.039},
    SymptomWeight{"misses-meter", -0.279},
    SymptomWeight{"no-reading", -0.289},
    SymptomWeight{"rival-accidentals", -0.538},
    SymptomWeight{"rival-chords", -0.716},
    SymptomWeight{"rival-clefs", -0.075},
    SymptomWeight{"rival-octave-lines", -2.072},
    SymptomWeight{"rival-positions", -0.587},
    SymptomWeight{"rival-readings", -0.373},
    SymptomWeight{"rival-values", -0.090},
    SymptomWeight{"short", -0.164},
    SymptomWeight{"silent-staff", -0.056},
    SymptomWeight{"strain", -1.073},
    SymptomWeight{"trouble-around", -0.036},
    SymptomWeight{"tuplets", -0.405},
    SymptomWeight{"unsure-heads", -0.075},
    SymptomWeight{"unused-heads", -0.137},
};
// clang-format on

}  // namespace tafel
