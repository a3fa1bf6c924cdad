#pragma once

#include "knowledge/vision/comb_search.hpp"
#include "knowledge/vision/traced_staff.hpp"

namespace tafel::vision {

/// Follows each of the five lines along a rough path, to a fraction of a pixel. The ends are those of the path.
TracedStaff fitStaffLines(const Slices& slices, const StaffPath& path);

}  // namespace tafel::vision
