#include "knowledge/vision/staff_joining.hpp"

#include <algorithm>
#include <cmath>

#include "knowledge/vision/staff_ends.hpp"
#include "knowledge/vision/staff_lines.hpp"

namespace tafel::vision {
namespace {

using Staves = std::vector<TracedStaff>;

// In staff spaces.
constexpr float kLongestSharedFade = 25;
constexpr float kLongestFade = 60;
constexpr float kSameEnd = 3;
constexpr float kNeighbourhood = 30;

constexpr float kStepWhereTouching = 2.5F;  // staff spaces
constexpr float kStepOverGap = 2.3F;        // staff spaces
constexpr float kSpacesDiffer = 0.15F;      // share
constexpr float kSmallStaff = 0.85F;        // share of the usual space

// A system ends on all its staves, so at a true break the staves nearby end or begin too.
bool isTrueBreak(const TracedStaff& before, const TracedStaff& after, const Staves& all) {
  const float x = sharedCentre(before, after), space = before.space;
  bool ends = false, begins = false, closed = false, opened = false, crossed = false;
  for (const TracedStaff& other : all) {
    const float distance = std::abs(other.middleNear(x) - before.middleNear(x)) / space;
    if (distance < 4) continue;
    crossed = crossed || (other.left < x && other.right > x);
    if (distance > kNeighbourhood) continue;
    if (std::abs(other.right - before.right) < kSameEnd * space) {
      ends = true;
      closed = closed || other.closed;
    }
    if (std::abs(other.left - after.left) < kSameEnd * space) {
      begins = true;
      opened = opened || other.opened;
    }
  }
  if (crossed ? !(ends && begins) : !(ends || begins)) return false;
  const int uprights = (closed ? 1 : 0) + (opened ? 1 : 0) + (before.closed ? 1 : 0) + (after.opened ? 1 : 0);
  if (crossed) return after.opened && opened && uprights >= 3;
  return after.left - before.right > kLongestSharedFade * space || uprights >= 2;
}

bool continues(const TracedStaff& before, const TracedStaff& after, const Staves& all) {
  const float gap = -overlap(before, after) / before.space, x = sharedCentre(before, after);
  const float step = std::abs(before.middleNear(x) - after.middleNear(x)) / before.space;
  if (gap < 1) return step < kStepWhereTouching;
  if (gap > kLongestFade || step > kStepOverGap || std::abs(after.space / before.space - 1) > kSpacesDiffer)
    return false;
  // Small staves on one line are the examples of a footnote.
  if (gap > 4 && before.space < kSmallStaff * kLevelSpace) return false;
  return !isTrueBreak(before, after, all);
}

// Where pieces overlap, the longer one is trusted; across a gap the course is straight.
TracedStaff joined(const LevelPage& page, const Slices& slices, const TracedStaff& before, const TracedStaff& after) {
  const TracedStaff& longer = before.length() > after.length() ? before : after;
  if (overlap(before, after) > std::min(before.length(), after.length()) - longer.space) return longer;
  const auto middle = [&](float x) {
    if (x >= longer.left && x <= longer.right) return longer.middle(x);
    if (x <= before.right) return before.middle(x);
    if (x >= after.left) return after.middle(x);
    return std::lerp(before.middle(before.right), after.middle(after.left),
                     (x - before.right) / (after.left - before.right));
  };
  return measured(page, fitStaffLines(slices, before.left, after.right, longer.space, middle));
}

}  // namespace

void joinPieces(const LevelPage& page, const Slices& slices, Staves& staves) {
  std::ranges::stable_sort(staves, {}, &TracedStaff::left);
  const Staves pieces = staves;
  for (std::size_t i = 0; i < staves.size(); ++i)
    for (std::size_t k = i + 1; k < staves.size(); ++k) {
      if (!continues(staves[i], staves[k], pieces)) continue;
      staves[i] = joined(page, slices, staves[i], staves[k]);
      staves.erase(staves.begin() + static_cast<std::ptrdiff_t>(k--));
    }
}

}  // namespace tafel::vision
