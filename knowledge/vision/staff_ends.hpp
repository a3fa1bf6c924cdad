#pragma once

#include <vector>

#include "knowledge/vision/level_page.hpp"
#include "knowledge/vision/traced_staff.hpp"

namespace tafel::vision {

/// Finds where the lines really begin and end, and how clear they are. Where they stop at a bar line and begin anew,
/// as before a coda or across the gutter of a spread, there are several staves, from left to right.
std::vector<TracedStaff> cutAtEnds(const LevelPage& page, const TracedStaff& rough);

}  // namespace tafel::vision
