#pragma once

#include <vector>

#include "knowledge/vision/slices.hpp"
#include "knowledge/vision/traced_staff.hpp"

namespace tafel::vision {

/// Neighbouring staves bend alike and share their margins. So a staff that slips by a line is set parallel to its
/// neighbour if it fits better there, and one that fades out early is prolonged to a bar line at the neighbour's end.
void repairByNeighbours(const LevelPage& page, const Slices& slices, std::vector<TracedStaff>& staves);

}  // namespace tafel::vision
