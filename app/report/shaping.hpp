#pragma once

#include <string>
#include <vector>

#include "blackboard/board_view.hpp"

namespace tafel {

/// The accepted hypotheses that shape a bar beyond its notes: its meter, whether it is an upbeat, who plays its staves,
/// its voices, the ties that leave or reach it, and an implied repeat.
std::vector<HypothesisId> shapingOf(const BoardView& board, HypothesisId bar);

/// A sentence that says how much longer than its meter or its reading a bar is written, and why; empty if it is not.
std::string lengtheningOf(const BoardView& board, HypothesisId bar);

}  // namespace tafel
