#pragma once

#include "knowledge/rhythm/bar_events.hpp"
#include "knowledge/vocabulary/guidance.hpp"

namespace tafel::rhythm {

/// What the guides together add for taking a symbol in this way.
double guidedOdds(const std::vector<Ref<BarGuidance>>& guides, HypothesisId symbol, const Option& option);

/// Gives a bar a scorer that applies the guidance, and offers its events the tuplets that the guidance speaks for.
/// Entries about other symbols, and times or ratios that the search cannot count, are passed over.
void addGuide(const Ref<BarGuidance>& guidance, BarEvents& bar);

}  // namespace tafel::rhythm
