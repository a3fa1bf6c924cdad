#pragma once

#include <vector>

#include "knowledge/vocabulary/image.hpp"

namespace tafel::vision {

/// How much of the way from `top` to `bottom` the best upright line within `reach` spaces of `x` runs on ink, from 0
/// to 1. The strip must have its image.
double uprightInk(const Strip& strip, double x, double top, double bottom, double reach);

/// Where unbroken lines run from the top of a strip's first staff to the bottom of its last.
std::vector<double> linesThroughSystem(const Strip& strip);

}  // namespace tafel::vision
