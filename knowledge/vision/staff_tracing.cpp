#include "knowledge/vision/staff_tracing.hpp"

#include <algorithm>
#include <cmath>

#include "knowledge/vision/staff_ends.hpp"
#include "knowledge/vision/staff_lines.hpp"

namespace tafel::vision {
namespace {

using Pieces = std::vector<TracedStaff>;  // of one path, from left to right

// A system ends on all its staves, so a true break has a staff nearby that ends or begins at the same place.
bool isShared(const TracedStaff& before, const TracedStaff& after, const Pieces& own, const std::vector<Pieces>& all) {
  const float tolerance = 3 * before.space, reach = 30 * before.space;
  for (const Pieces& pieces : all) {
    if (&pieces == &own) continue;
    for (const TracedStaff& other : pieces) {
      const bool ends = std::abs(other.right - before.right) < tolerance;
      const bool begins = std::abs(other.left - after.left) < tolerance;
      if ((ends || begins) && std::abs(other.middle(before.right) - before.middle(before.right)) < reach) return true;
    }
  }
  return false;
}

}  // namespace

std::vector<TracedStaff> traceStaves(const LevelPage& page) {
  const Slices slices(page);
  std::vector<Pieces> all;
  for (const StaffPath& path : findStaffPaths(slices)) all.push_back(cutAtEnds(page, fitStaffLines(slices, path)));

  std::vector<TracedStaff> staves;
  for (const Pieces& pieces : all)
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      if (i == 0 || isShared(pieces[i - 1], pieces[i], pieces, all))
        staves.push_back(pieces[i]);
      else
        staves.back().right = pieces[i].right;
    }
  std::ranges::stable_sort(staves, {}, [](const TracedStaff& staff) { return staff.middle(staff.centre()); });
  return staves;
}

}  // namespace tafel::vision
