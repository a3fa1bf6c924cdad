#pragma once

#include <string>

#include "blackboard/board_view.hpp"

namespace tafel {

struct BarReading;

/// A hypothesis in a musician's words, with what the rest of the board knows of it: "dotted eighth C5".
std::string nameOf(const BoardView& board, HypothesisId id);

/// The first thing that `to` reads otherwise: "with dotted eighth C5". Empty if they sound alike.
std::string readingDifference(const BoardView& board, const BarReading& from, const BarReading& to);

}  // namespace tafel
