#pragma once

#include "blackboard/board_view.hpp"
#include "knowledge/score/score.hpp"

namespace tafel {

/// What the board accepts, with a measure for each bar, or several for a long rest. A bar with no reading is left
/// empty, and a head with no pitch is left out.
Score scoreFromBoard(const BoardView& board);

struct BarReport;

/// Most of the time goes into the bars' confidence. This takes it from the reports; with none, every bar is certain.
Score scoreFromBoard(const BoardView& board, std::span<const BarReport> reports);

struct Strip;

/// Only the notes and rests of these systems, without ties, marks or words.
std::vector<score::Part> notesFromBoard(const BoardView& board, const std::vector<Ref<Strip>>& strips);

}  // namespace tafel
