#pragma once

// What the search would never try by its rules, but should if the bar model finds it likely.

#include <span>

#include "knowledge/rhythm/model/forecast.hpp"

namespace tafel::rhythm {

/// `symbols` has the forecast's index of each event, or -1.
void offerLikelyValues(const Forecast& forecast, std::span<const int> symbols, std::vector<Event>& events);

/// Duplets and irregular groups on any note or rest, and for a run every ratio by which it fills a part of the bar.
void offerLikelyTuplets(const Forecast& forecast, std::span<const int> symbols, const Meter& meter,
                        std::vector<Event>& events);

}  // namespace tafel::rhythm
