#pragma once

#include "knowledge/networks/ink_masks.hpp"

namespace tafel {

/// How well the curve mask shows a tie between two heads. Both are shares, from 0 to 1.
struct Arc {
  double covered = 0;
  double runs_on = 0;  ///< past either head, as a slur over more notes does
};

/// The best of the arcs that engravers draw: flat ones between the heads, and round ones from centre to centre.
Arc arcBetween(const InkMasks& masks, Point from, Point to);

}  // namespace tafel
