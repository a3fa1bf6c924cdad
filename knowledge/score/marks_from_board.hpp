#pragma once

#include "blackboard/board_view.hpp"
#include "knowledge/score/score.hpp"

namespace tafel {

/// Adds the accepted slurs, articulations, ornaments, tremolos, dynamics, hairpins, pedalling and fingering to a part
/// whose events and notes name their hypotheses. A mark whose note is not in the part is left out.
void addMarks(const BoardView& board, int first_piano_staff, score::Part& part);

}  // namespace tafel
