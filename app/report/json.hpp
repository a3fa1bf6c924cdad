#pragma once

// Reports for programs, as docs/reference/commands.md describes them. Each ends with a line break.

#include <string>
#include <vector>

#include "app/report/argument.hpp"

namespace tafel::json {

std::string why(const Board& board, const BarArgument& argument);
std::string why(const Board& board, const Bars& bars, HypothesisId id);
std::string whyAt(const Board& board, const Bars& bars, const std::vector<HypothesisId>& at_spot);
std::string doubts(const Board& board, const Bars& bars);
/// An array of the decisions at these positions of the history.
std::string trace(const Board& board, const std::vector<std::size_t>& positions);
/// One line for a log, while the input is being read.
std::string logLine(const Board& board, const Decision& made, std::size_t position, const std::string& input);

}  // namespace tafel::json
