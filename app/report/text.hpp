#pragma once

// Reports for people. Each ends with a line break.

#include <string>

#include "app/report/argument.hpp"

namespace tafel::text {

std::string why(const Board& board, const BarArgument& argument);
std::string why(const Board& board, const Bars& bars, HypothesisId id);
std::string whyAt(const Board& board, const Bars& bars, const std::vector<HypothesisId>& at_spot);
std::string doubts(const Board& board, const Bars& bars);
std::string decision(const Board& board, const Decision& made);
std::string source(const Declaration& declaration, bool enabled);

/// Why a hypothesis is not accepted, down to the first cause: a line for each step.
std::string whyNot(const Board& board, HypothesisId id);

/// "1 bar", "2 bars"; without a line break.
std::string counted(std::size_t count, const std::string& noun);

}  // namespace tafel::text
