#pragma once

#include "knowledge/vocabulary/image.hpp"

namespace tafel {

/// How many strokes as thick as a beam cross an upright line of a strip's image; 0 if the strip has no image.
int countStrokes(const Strip& strip, double x, double top, double bottom);

}  // namespace tafel
