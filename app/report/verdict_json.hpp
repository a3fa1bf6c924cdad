#pragma once

// Verdicts and their consequences for programs, as docs/reference/verdicts.md describes them. Each ends with a line
// break.

#include <string>

#include "app/report/difference.hpp"

namespace tafel::json {

std::string consequences(const Consequences& consequences);
std::string verdicts(const Investigation& opened);
std::string diff(const Board& first, const Board& second, const std::vector<BarDifference>& differences);

}  // namespace tafel::json
