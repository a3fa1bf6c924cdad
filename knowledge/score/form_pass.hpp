#pragma once

#include "blackboard/board_view.hpp"
#include "knowledge/score/score.hpp"

namespace tafel {

/// Adds the accepted endings, implied repeats and jumps to measures that name their bars, and writes out the bars that
/// a sign repeats.
void addForm(const BoardView& board, score::Part& part);

}  // namespace tafel
