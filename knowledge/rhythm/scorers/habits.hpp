#pragma once

#include "knowledge/rhythm/bar_events.hpp"

namespace tafel::rhythm {

/// Lets the print's habits, if the board has any, guide the search.
void followHabits(const BoardView& board, BarEvents& bar);

}  // namespace tafel::rhythm
