#pragma once

#include "knowledge/rhythm/search.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel::rhythm {

/// Spells a solution out: voices, tuplet groups, and the onsets of grace notes.
BarReading readingFrom(const Problem& problem, const Solution& solution);

}  // namespace tafel::rhythm
