#pragma once

#include "knowledge/score/score.hpp"

namespace tafel {

/// A random score with the faults of a bad reading: overlaps, gaps, broken tuplets, loose ends, wrong bar lengths.
Score messyScore(unsigned seed);

}  // namespace tafel
