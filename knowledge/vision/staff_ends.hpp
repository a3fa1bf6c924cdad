#pragma once

#include <optional>
#include <vector>

#include "knowledge/vision/level_page.hpp"
#include "knowledge/vision/traced_staff.hpp"

namespace tafel::vision {

/// Finds where the lines really begin and end. Where they have gaps there are several pieces, from left to right.
/// Each is measured.
std::vector<TracedStaff> cutAtEnds(const LevelPage& page, const TracedStaff& rough);

/// The staff with its clarity and its other grades, taken between its ends as they are.
TracedStaff measured(const LevelPage& page, const TracedStaff& staff);

/// The first x on the way from `from` to `to`, in either direction, at which a stroke crosses the whole staff.
std::optional<float> findUpright(const LevelPage& page, const TracedStaff& staff, float from, float to);

}  // namespace tafel::vision
