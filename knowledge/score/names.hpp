#pragma once

#include <string>

#include "blackboard/board_view.hpp"

namespace tafel {

struct BarReading;

/// A hypothesis in a musician's words, with what the rest of the board knows of it: "dotted eighth C5".
std::string nameOf(const BoardView& board, HypothesisId id);

/// What `to` reads otherwise: "16th for the eighth C5 in beat 2". Empty if they sound alike.
std::string readingDifference(const BoardView& board, const Ref<BarReading>& from, const Ref<BarReading>& to);

}  // namespace tafel
