#pragma once

// The built-in groups of rules, one for each file of this folder. knowledge/rhythm/parameters.cpp has their weights.

#include "knowledge/rhythm/scorer.hpp"

namespace tafel::rhythm {

/// No sign or value counts for more than this, in log-odds.
inline constexpr double kSurestSign = 7;

const Scorer& alignmentRules();
const Scorer& runRules();
const Scorer& smallNoteRules();
const Scorer& spacingRules();
const Scorer& tupletRules();
const Scorer& voiceRules();
// These need a meter.
const Scorer& barLengthRules();
const Scorer& beatRules();
const Scorer& figureRules();

}  // namespace tafel::rhythm
