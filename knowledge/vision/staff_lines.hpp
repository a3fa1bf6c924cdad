#pragma once

#include <functional>

#include "knowledge/vision/slices.hpp"
#include "knowledge/vision/traced_staff.hpp"

namespace tafel::vision {

/// Follows each of five lines to a fraction of a pixel, given their ends, their rough spacing and the rough y of the
/// middle one for any x. The staff is not yet measured.
TracedStaff fitStaffLines(const Slices& slices, float left, float right, float space,
                          const std::function<float(float)>& middle);

}  // namespace tafel::vision
