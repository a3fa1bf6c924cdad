#pragma once

#include "blackboard/board_view.hpp"
#include "knowledge/score/score.hpp"

namespace tafel {

/// What the board accepts, as one piano part with a measure for each bar. A bar with no reading is left empty, and a
/// head with no pitch is left out.
Score scoreFromBoard(const BoardView& board);

}  // namespace tafel
