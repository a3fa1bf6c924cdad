#include "knowledge/vision/staff_repair.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "knowledge/vision/staff_ends.hpp"
#include "knowledge/vision/staff_lines.hpp"
#include "knowledge/vision/statistics.hpp"

namespace tafel::vision {
namespace {

using Staves = std::vector<TracedStaff>;

// In staff spaces.
constexpr float kRepairNeighbourhood = 45;
constexpr float kSlip = 0.5F;
constexpr float kMarginPlay = 1.5F;
constexpr int kSamples = 32;

constexpr float kGuideOverlap = 0.7F;       // share of the staff's length
constexpr float kGuideSpaceDiffers = 0.1F;  // share
constexpr float kClearExtension = 0.22F;    // share
constexpr float kSameStaffHeight = 4.5F;    // staff spaces

// The course of a guide, moved onto most of another staff.
class Parallel {
 public:
  Parallel(const TracedStaff& staff, const TracedStaff& guide) : guide_(guide) {
    const float from = std::max(staff.left, guide.left), step = overlap(staff, guide) / (kSamples - 1);
    Curve gaps{from, step, {}};
    for (int i = 0; i < kSamples; ++i) gaps.values.push_back(staff.middle(gaps.xOf(i)) - guide.middle(gaps.xOf(i)));
    std::vector<float> slopes, offsets;
    constexpr int kStride = kSamples / 8;
    for (int i = kStride; i < kSamples; ++i)
      slopes.push_back((gaps.values[i] - gaps.values[i - kStride]) / (kStride * step));
    slope_ = median(slopes);
    for (int i = 0; i < kSamples; ++i) offsets.push_back(gaps.values[i] - slope_ * gaps.xOf(i));
    offset_ = median(offsets);
    for (const float offset : offsets) slip_ = std::max(slip_, std::abs(offset - offset_) / staff.space);
  }

  float operator()(float x) const { return guide_.middle(x) + offset_ + slope_ * x; }
  /// The most by which the staff leaves this course, in spaces.
  float slip() const { return slip_; }

 private:
  const TracedStaff& guide_;
  float slope_ = 0, offset_ = 0, slip_ = 0;
};

bool canGuide(const TracedStaff& guide, const TracedStaff& staff) {
  const float x = sharedCentre(guide, staff), distance = std::abs(guide.middle(x) - staff.middle(x)) / staff.space;
  return overlap(guide, staff) > std::max(kGuideOverlap * staff.length(), 12 * staff.space) && distance > 4 &&
         distance < kRepairNeighbourhood && std::abs(guide.space / staff.space - 1) < kGuideSpaceDiffers;
}

class Repair {
 public:
  Repair(const LevelPage& page, const Slices& slices, const Staves& all) : page_(page), slices_(slices), all_(all) {}

  void realign(TracedStaff& staff, const TracedStaff& guide) const {
    const Parallel course(staff, guide);
    if (course.slip() < kSlip) return;
    TracedStaff parallel = measured(page_, fitStaffLines(slices_, staff.left, staff.right, staff.space, course));
    if (parallel.clarity + parallel.weakest > staff.clarity + staff.weakest) staff = std::move(parallel);
  }

  void prolong(TracedStaff& staff, const TracedStaff& guide) const {
    const float play = kMarginPlay * staff.space;
    const bool leftwards = guide.left < staff.left - play && isVacant(staff, guide.left, staff.left);
    const bool rightwards = guide.right > staff.right + play && isVacant(staff, staff.right, guide.right);
    if (!leftwards && !rightwards) return;
    const Parallel course(staff, guide);
    const auto middle = [&](float x) {
      const float inside = std::clamp(x, staff.left, staff.right);
      return staff.middle(inside) + course(x) - course(inside);
    };
    TracedStaff longer = fitStaffLines(slices_, leftwards ? guide.left : staff.left,
                                       rightwards ? guide.right : staff.right, staff.space, middle);
    const auto endAt = [&](float from, float to, float old_end, bool had_upright) {
      const std::optional<float> upright = findUpright(page_, longer, from, to);
      if (!upright) return old_end;
      // A stem can pass for the bar line that ends a staff; then traces of the lines must show beyond it.
      TracedStaff added = longer;
      added.left = std::min(old_end, *upright);
      added.right = std::max(old_end, *upright);
      return !had_upright || measured(page_, added).clarity > kClearExtension ? *upright : old_end;
    };
    const float left = leftwards ? endAt(guide.left - play, guide.left + play, staff.left, staff.opened) : staff.left;
    const float right =
        rightwards ? endAt(guide.right + play, guide.right - play, staff.right, staff.closed) : staff.right;
    if (left >= staff.left && right <= staff.right) return;
    // It keeps the grades of the part that was seen.
    staff.lines = fitStaffLines(slices_, left, right, staff.space, middle).lines;
    staff.opened = staff.opened || left < staff.left;
    staff.closed = staff.closed || right > staff.right;
    staff.left = left;
    staff.right = right;
  }

 private:
  bool isVacant(const TracedStaff& staff, float from, float to) const {
    return std::ranges::none_of(all_, [&](const TracedStaff& other) {
      const float x = sharedCentre(staff, other);
      return &other != &staff && other.left < to && other.right > from &&
             std::abs(other.middleNear(x) - staff.middleNear(x)) < kSameStaffHeight * staff.space;
    });
  }

  const LevelPage& page_;
  const Slices& slices_;
  const Staves& all_;
};

}  // namespace

void repairByNeighbours(const LevelPage& page, const Slices& slices, Staves& staves) {
  const Repair repair(page, slices, staves);
  for (const auto step : {&Repair::realign, &Repair::prolong})
    for (TracedStaff& staff : staves)
      for (const TracedStaff& guide : staves)
        if (canGuide(guide, staff)) (repair.*step)(staff, guide);
}

}  // namespace tafel::vision
