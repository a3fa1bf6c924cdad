#pragma once

#include <vector>

#include "knowledge/networks/ink_masks.hpp"
#include "knowledge/vocabulary/marks.hpp"

namespace tafel {

struct TracedWedge {
  Wedge wedge;
  Box box;
};

/// The wedges in the hairpin mask. Those that touch are parted where their opening changes its trend.
std::vector<TracedWedge> traceWedges(const InkMasks& masks);

}  // namespace tafel
