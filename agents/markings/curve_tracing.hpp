#pragma once

#include <vector>

#include "knowledge/networks/ink_masks.hpp"
#include "knowledge/vocabulary/marks.hpp"

namespace tafel {

/// The curves in a mask. Each is followed through crossings and gaps, and ends at a cusp, where the next one begins.
std::vector<TracedCurve> traceCurves(const InkMasks& masks);

}  // namespace tafel
