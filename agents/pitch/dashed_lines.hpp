#pragma once

#include <vector>

#include "knowledge/networks/ink_masks.hpp"

namespace cv {
class Mat;
}

namespace tafel {

/// A nearly level run of the octave-line mask.
struct DashedLine {
  Point from;
  Point to;
  double inked = 0;  ///< the length that the mask covers
};

/// Ordered by their left ends.
std::vector<DashedLine> dashedLines(const InkMasks& masks);

/// The level hairline that follows a figure in a strip's own pixels, for dashes too fine for the detector.
DashedLine dashesAfter(const cv::Mat& image, Point figure);

}  // namespace tafel
