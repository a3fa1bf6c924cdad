#pragma once

#include <string>
#include <vector>

#include "blackboard/board_view.hpp"

namespace tafel {

/// How sure the reading of one bar is. The bar's place covers it, and its readings claim {"reading", bar}.
struct BarReport {
  int number = 0;  // its position in the output, from 1
  HypothesisId bar;
  double confidence = 0;  // the chance that all its notes are right
  std::vector<std::string> doubts;
};

/// Every bar of the output, in order.
std::vector<BarReport> reportBars(const BoardView& board);

/// A hypothesis in a musician's words, with what the rest of the board knows of it: "dotted eighth C5".
std::string nameOf(const BoardView& board, HypothesisId id);

}  // namespace tafel
