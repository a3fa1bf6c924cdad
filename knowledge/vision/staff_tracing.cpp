#include "knowledge/vision/staff_tracing.hpp"

#include <algorithm>
#include <optional>

#include "knowledge/vision/comb_search.hpp"
#include "knowledge/vision/staff_ends.hpp"
#include "knowledge/vision/staff_joining.hpp"
#include "knowledge/vision/staff_lines.hpp"
#include "knowledge/vision/staff_repair.hpp"

namespace tafel::vision {
namespace {

constexpr int kMostRefits = 5;

constexpr float kLeastGrowth = 1.5F;  // staff spaces

// A path may wander on beyond a staff's end, or stop short where the page curls. So each piece of it is fitted again
// by itself, and again for as long as it grows.
std::optional<TracedStaff> retrace(const LevelPage& page, const Slices& slices, const TracedStaff& rough,
                                   TracedStaff piece, const StaffPath& path) {
  piece.left = std::max(piece.left, rough.left);
  piece.right = std::min(piece.right, rough.right);
  if (piece.length() < Slices::kWidth) return std::nullopt;
  piece.lines[2] = path.course();
  piece.space = path.space;
  for (int refit = 0; refit < kMostRefits; ++refit) {
    const auto middle = [&](float x) { return piece.middle(x); };
    const auto found = cutAtEnds(page, fitStaffLines(slices, piece.left, piece.right, piece.space, middle));
    if (found.empty()) return refit == 0 ? std::nullopt : std::optional(piece);
    const TracedStaff& best =
        *std::ranges::max_element(found, {}, [&](const TracedStaff& staff) { return overlap(staff, piece); });
    const bool grew = best.length() - overlap(best, piece) > kLeastGrowth * best.space;
    piece = best;
    if (!grew) break;
  }
  return piece;
}

}  // namespace

std::vector<TracedStaff> traceStaves(const LevelPage& page, int lines) {
  const Slices slices(page, lines);
  std::vector<TracedStaff> staves;
  for (const StaffPath& path : findStaffPaths(slices)) {
    const Curve course = path.course();
    const float left = course.start - Slices::kWidth / 2.0F,
                right = left + course.step * static_cast<float>(path.rows.size());
    const TracedStaff rough = fitStaffLines(slices, left, right, path.space, [&](float x) { return course.at(x); });
    for (const TracedStaff& piece : cutAtEnds(page, rough))
      if (const auto staff = retrace(page, slices, rough, piece, path)) staves.push_back(*staff);
  }
  joinPieces(page, slices, staves);
  repairByNeighbours(page, slices, staves);
  std::ranges::stable_sort(staves, {}, [](const TracedStaff& staff) { return staff.middle(staff.centre()); });
  return staves;
}

}  // namespace tafel::vision
