#pragma once

#include "knowledge/rhythm/bar_events.hpp"

namespace tafel::rhythm {

/// Hands each printed tuplet number to its notes, and lists the ratios that each beam group could have.
void offerTuplets(const BoardView& board, const Ref<Bar>& bar, std::vector<Event>& events);

}  // namespace tafel::rhythm
