#pragma once

#include "blackboard/board_view.hpp"
#include "knowledge/score/score.hpp"

namespace tafel {

/// What the board accepts, with a measure for each bar, or several for a long rest. A bar with no reading is left
/// empty, and a head with no pitch is left out.
Score scoreFromBoard(const BoardView& board);

}  // namespace tafel
