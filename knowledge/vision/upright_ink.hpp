#pragma once

#include <vector>

#include "knowledge/vocabulary/image.hpp"

namespace tafel::vision {

/// How much of the way from `top` to `bottom` the best upright line within `reach` spaces of `x` runs on ink, from 0
/// to 1. The strip must have its image.
double uprightInk(const Strip& strip, double x, double top, double bottom, double reach);

struct UprightLine {
  double x = 0;
  double width = 0;
};

/// The unbroken lines that run from the top of a strip's first staff to the bottom of its last.
std::vector<UprightLine> linesThroughSystem(const Strip& strip);

}  // namespace tafel::vision
