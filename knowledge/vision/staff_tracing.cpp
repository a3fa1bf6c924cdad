#include "knowledge/vision/staff_tracing.hpp"

#include <algorithm>

#include "knowledge/vision/staff_ends.hpp"
#include "knowledge/vision/staff_lines.hpp"

namespace tafel::vision {

std::vector<TracedStaff> traceStaves(const LevelPage& page) {
  const Slices slices(page);
  std::vector<TracedStaff> staves;
  for (const StaffPath& path : findStaffPaths(slices))
    for (TracedStaff& staff : cutAtEnds(page, fitStaffLines(slices, path))) staves.push_back(std::move(staff));
  std::ranges::stable_sort(staves, {}, [](const TracedStaff& staff) { return staff.middle(staff.centre()); });
  return staves;
}

}  // namespace tafel::vision
