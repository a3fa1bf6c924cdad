#include "knowledge/vision/staff_tracing.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "knowledge/vision/staff_ends.hpp"
#include "knowledge/vision/staff_lines.hpp"

namespace tafel::vision {
namespace {

using Staves = std::vector<TracedStaff>;

// In staff spaces.
constexpr float kLongestSharedFade = 25;
constexpr float kLongestFade = 45;

// The path through the slices that lie between two ends, at the heights that `middle` gives for a slice.
template <class Middle>
StaffPath pathBetween(float left, float right, float space, Middle middle) {
  StaffPath path{std::max(0, cvRound(left / Slices::kWidth)), {}, space};
  const int end = std::max(path.first_slice + 2, cvRound(right / Slices::kWidth));
  for (int slice = path.first_slice; slice < end; ++slice) path.rows.push_back(middle(slice));
  return path;
}

class Tracer {
 public:
  explicit Tracer(const LevelPage& page) : page_(page), slices_(page) {}

  Staves trace() const {
    Staves staves;
    for (const StaffPath& path : findStaffPaths(slices_))
      for (const TracedStaff& piece : cutAtEnds(page_, fitStaffLines(slices_, path)))
        if (const auto staff = retrace(piece, path)) staves.push_back(*staff);
    std::ranges::stable_sort(staves, {}, &TracedStaff::left);
    joinPieces(staves);
    return staves;
  }

 private:
  std::optional<TracedStaff> follow(const StaffPath& path, const TracedStaff& near) const {
    const Staves found = cutAtEnds(page_, fitStaffLines(slices_, path));
    if (found.empty()) return std::nullopt;
    return *std::ranges::max_element(found, {}, [&](const TracedStaff& staff) { return overlap(staff, near); });
  }

  // A path may wander on beyond a staff's end, or stop short where the page curls. So each piece is fitted again by
  // itself, and again for as long as it grows.
  std::optional<TracedStaff> retrace(const TracedStaff& piece, const StaffPath& path) const {
    const int last = static_cast<int>(path.rows.size()) - 1;
    const float from = Slices::centreOf(path.first_slice), to = Slices::centreOf(path.first_slice + last);
    const auto onPath = [&](int slice) { return path.rows[std::clamp(slice - path.first_slice, 0, last)]; };
    TracedStaff before = piece;
    before.left = std::max(piece.left, from - Slices::kWidth / 2.0F);
    before.right = std::min(piece.right, to + Slices::kWidth / 2.0F);
    if (before.length() < Slices::kWidth) return std::nullopt;
    std::optional<TracedStaff> staff = follow(pathBetween(before.left, before.right, piece.space, onPath), piece);
    for (int round = 0; round < 4 && staff && staff->length() - overlap(*staff, before) > staff->space; ++round) {
      before = *staff;
      const auto onStaff = [&](int slice) { return before.middle(Slices::centreOf(slice)); };
      staff = follow(pathBetween(before.left, before.right, before.space, onStaff), before).value_or(before);
    }
    return staff;
  }

  // A system ends on all its staves, so a true break has a staff nearby that ends or begins at the same place.
  static bool isShared(const TracedStaff& before, const TracedStaff& after, const Staves& all) {
    return std::ranges::any_of(all, [&](const TracedStaff& other) {
      const bool ends = std::abs(other.right - before.right) < 3 * before.space;
      const bool begins = std::abs(other.left - after.left) < 3 * before.space;
      const float distance = std::abs(heightNear(other, before.right) - before.middle(before.right)) / before.space;
      return (ends || begins) && distance > 4 && distance < 30;
    });
  }

  static float heightNear(const TracedStaff& staff, float x) {
    return staff.middle(std::clamp(x, staff.left, staff.right));
  }

  static bool continues(const TracedStaff& before, const TracedStaff& after, const Staves& all) {
    const float gap = -overlap(before, after) / before.space, x = sharedCentre(before, after);
    const float step = std::abs(heightNear(before, x) - heightNear(after, x)) / before.space;
    if (gap < 1) return step < 2.5F;
    if (gap > kLongestFade || step > 0.6F + 0.05F * gap || std::abs(after.space / before.space - 1) > 0.12F)
      return false;
    return !isShared(before, after, all) || (gap < kLongestSharedFade && !before.closed && !after.opened);
  }

  // Where pieces overlap, the longer one is trusted; across a gap the course is straight.
  TracedStaff joined(const TracedStaff& before, const TracedStaff& after) const {
    TracedStaff longer = before.length() > after.length() ? before : after;
    if (overlap(before, after) > std::min(before.length(), after.length()) - longer.space) return longer;
    const auto middle = [&](int slice) {
      const float x = Slices::centreOf(slice);
      if (x >= longer.left && x <= longer.right) return longer.middle(x);
      if (x <= before.right) return before.middle(x);
      if (x >= after.left) return after.middle(x);
      return std::lerp(before.middle(before.right), after.middle(after.left),
                       (x - before.right) / (after.left - before.right));
    };
    const TracedStaff fitted = fitStaffLines(slices_, pathBetween(before.left, after.right, longer.space, middle));
    longer.lines = fitted.lines;
    longer.left = before.left;
    longer.opened = before.opened;
    longer.right = after.right;
    longer.closed = after.closed;
    return longer;
  }

  void joinPieces(Staves& staves) const {
    const Staves pieces = staves;
    for (std::size_t i = 0; i < staves.size(); ++i)
      for (std::size_t k = i + 1; k < staves.size(); ++k) {
        if (!continues(staves[i], staves[k], pieces)) continue;
        staves[i] = joined(staves[i], staves[k]);
        staves.erase(staves.begin() + static_cast<std::ptrdiff_t>(k--));
      }
  }

  const LevelPage& page_;
  Slices slices_;
};

}  // namespace

std::vector<TracedStaff> traceStaves(const LevelPage& page) {
  Staves staves = Tracer(page).trace();
  std::ranges::stable_sort(staves, {}, [](const TracedStaff& staff) { return staff.middle(staff.centre()); });
  return staves;
}

}  // namespace tafel::vision
