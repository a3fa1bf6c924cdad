#pragma once

#include <vector>

#include "knowledge/detector/ink_masks.hpp"

namespace tafel {

/// A nearly level run of the octave-line mask.
struct DashedLine {
  Point from;
  Point to;
  double inked = 0;  ///< the length that the mask covers
};

/// Ordered by their left ends.
std::vector<DashedLine> dashedLines(const InkMasks& masks);

}  // namespace tafel
