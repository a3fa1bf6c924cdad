#pragma once

#include <opencv2/core/mat.hpp>
#include <optional>

namespace tafel::vision {

struct PageScale {
  float space = 0;    ///< page pixels from one staff line to the next, on the commonest size of staff
  float skew = 0;     ///< radians by which the staves descend to the right
  int sightings = 0;  ///< pixel columns that crossed five evenly spaced lines at this size
};

/// Measures an evenly lit page. Nothing if no five evenly spaced lines run across any part of it.
std::optional<PageScale> measureScale(const cv::Mat& flat);

}  // namespace tafel::vision
