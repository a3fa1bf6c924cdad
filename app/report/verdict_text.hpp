#pragma once

// Verdicts and their consequences, for people. Each ends with a line break.

#include <string>

#include "app/report/difference.hpp"

namespace tafel::text {

/// `deed` is "given", "undone" or "redone".
std::string consequences(const Consequences& consequences, const std::string& deed);
std::string verdicts(const Investigation& opened);
std::string diff(const Board& first, const Board& second, const std::vector<BarDifference>& differences);

}  // namespace tafel::text
