#pragma once

#include "knowledge/rhythm/bar_events.hpp"
#include "knowledge/vocabulary/forecast.hpp"

namespace tafel::rhythm {

/// Lets the bar model guide the search, and offers the values and tuplets that it finds likely.
void followForecast(const RhythmForecast& packed, const Meter& meter, BarEvents& bar);

}  // namespace tafel::rhythm
