#pragma once

#include "knowledge/score/score.hpp"

namespace tafel::notation {

/// Gives all parts the same bars, with the same meters, bar lines, endings, jumps and movements. An ending's first bar
/// is marked as its start and its last as its stop, and every jump but a segno or coda has words.
void shareForm(score::Score& score);

}  // namespace tafel::notation
