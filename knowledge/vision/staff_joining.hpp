#pragma once

#include <vector>

#include "knowledge/vision/slices.hpp"
#include "knowledge/vision/traced_staff.hpp"

namespace tafel::vision {

/// Makes one staff of the pieces that faded or hidden lines left of it. Staves that really end and begin on one line,
/// as before a coda or across a gutter, stay apart.
void joinPieces(const LevelPage& page, const Slices& slices, std::vector<TracedStaff>& staves);

}  // namespace tafel::vision
