#include "knowledge/vision/staff_links.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace tafel::vision {
namespace {

constexpr float kLargestLean = 0.16F;  // of a bar line, in x for each y
constexpr float kNearlyWhole = 0.85F;

constexpr float kInkedShare = 0.4F;            // of a pixel
constexpr float kLeftLineBefore = 0.6F;        // staff spaces the staves
constexpr float kLeftLineAfter = 1.2F;         // staff spaces their start
constexpr float kNearestBrace = 0.4F;          // staff spaces
constexpr float kFurthestBrace = 2.6F;         // staff spaces
constexpr float kCrossesStaff = 0.95F;         // share that is inked
constexpr float kStricterForBarLines = 0.05F;  // share
constexpr float kStrokesInLine = 0.25F;        // staff spaces

bool isStroke(const LevelPage& page, float x, float y) { return shareAt(page.strokes(), x, y) > kInkedShare; }
bool isInk(const LevelPage& page, float x, float y) { return shareAt(page.ink(), x, y) > kInkedShare; }

// The share of a line going down from `from` that `test` holds on. It gives up once the share cannot reach `wanted`.
template <class Test>
float coverage(cv::Point2f from, float lean, float bottom, float wanted, Test test) {
  const int steps = std::max(1, cvRound((bottom - from.y) / 2));
  const int allowed = cvCeil((1 - wanted) * static_cast<float>(steps));
  int misses = 0;
  for (int i = 0; i < steps; ++i) {
    const float down = static_cast<float>(2 * i), x = from.x + lean * down, y = from.y + down;
    if (!test(x - 0.5F, y) && !test(x + 0.5F, y) && ++misses > allowed) return 0;
  }
  return 1 - static_cast<float>(misses) / static_cast<float>(steps);
}

template <class Test>
float bestCoverage(cv::Point2f from, float bottom, float wanted, Test test) {
  const float height = std::max(1.0F, bottom - from.y);
  const int reach = cvRound(kLargestLean * height);
  float best = 0;
  for (int shift = -reach; shift <= reach; ++shift)
    best = std::max(best, coverage(from, static_cast<float>(shift) / height, bottom, std::max(best, wanted), test));
  return best;
}

class Gap {
 public:
  Gap(const LevelPage& page, const TracedStaff& upper, const TracedStaff& lower)
      : page_(page), upper_(upper), lower_(lower), space_(std::max(upper.space, lower.space)) {}

  // Faded lines make a staff seem to begin late, so both beginnings are tried.
  float leftLine() const {
    const auto stroke = [&](float x, float y) { return isStroke(page_, x, y); };
    float best = 0;
    for (const float left : {upper_.left, lower_.left})
      for (int x = cvRound(left - kLeftLineBefore * space_); x <= cvRound(left + kLeftLineAfter * space_); ++x) {
        const auto at = static_cast<float>(x);
        best = std::max(best, bestCoverage({at, upper_.bottom(at) + 2}, lower_.top(at) - 2, best, stroke));
      }
    return best;
  }

  float brace() const {
    const bool flush = std::abs(upper_.left - lower_.left) < 2 * space_;
    const float left = std::min(upper_.left, lower_.left);
    const cv::Point2f from(flush ? upper_.left : left, upper_.bottom(left)),
        to(flush ? lower_.left : left, lower_.top(left));
    const int rows = std::max(1, cvRound(to.y - from.y)), near = cvRound(kNearestBrace * space_),
              far = cvRound(kFurthestBrace * space_);
    int inked_rows = 0;
    for (int row = 0; row < rows; ++row) {
      const cv::Point2f at = from + (to - from) * row / rows;
      int inked = 0;
      for (int back = near; back < far; ++back) {
        const float x = at.x - static_cast<float>(back);
        inked += isInk(page_, x, at.y) || isStroke(page_, x, at.y) ? 1 : 0;
      }
      const bool border = isInk(page_, at.x - static_cast<float>(far), at.y);
      inked_rows += inked > 0 && !border ? 1 : 0;
    }
    return static_cast<float>(inked_rows) / static_cast<float>(rows);
  }

  // Where strokes run from a staff's top line to its bottom line, away from the system's beginning.
  std::vector<float> uprights(const TracedStaff& staff) const {
    std::vector<float> found;
    const int end = cvRound(std::min(upper_.right, lower_.right) + space_);
    for (int column = cvRound(std::max(upper_.left, lower_.left) + 5 * space_); column < end; ++column) {
      const auto x = static_cast<float>(column);
      if (!isStroke(page_, x, staff.top(x) + staff.space / 2) || (!found.empty() && x - found.back() < 4)) continue;
      if (reaches(x, staff.top(x) + staff.space / 2, staff.bottom(x), kCrossesStaff)) found.push_back(x);
    }
    return found;
  }

  bool crossesAt(float x) const {
    return reaches(x, upper_.top(x) + upper_.space / 2, lower_.bottom(x), kNearlyWhole + kStricterForBarLines);
  }

  // Where a perpendicular through x on the upper staff meets the lower one.
  float below(float x) const {
    const float slope = (upper_.middle(x + 3 * space_) - upper_.middle(x - 3 * space_)) / (6 * space_);
    return x - slope * (lower_.middle(x) - upper_.middle(x));
  }

 private:
  bool reaches(float x, float top, float bottom, float wanted) const {
    const auto marked = [&](float at_x, float y) { return isStroke(page_, at_x, y) || isInk(page_, at_x, y); };
    return bestCoverage({x, top}, bottom, wanted, marked) > 0;
  }

  const LevelPage& page_;
  const TracedStaff &upper_, &lower_;
  float space_;
};

}  // namespace

StaffLink measureLink(const LevelPage& page, const TracedStaff& upper, const TracedStaff& lower) {
  const Gap gap(page, upper, lower);
  const float space = std::max(upper.space, lower.space), centre = sharedCentre(upper, lower);
  StaffLink link;
  link.left_line = gap.leftLine();
  link.brace = gap.brace();
  link.gap = (lower.top(centre) - upper.bottom(centre)) / space;
  link.ends_differ = std::max(std::abs(upper.left - lower.left), std::abs(upper.right - lower.right)) / space;

  const std::vector<float> above = gap.uprights(upper), below = gap.uprights(lower);
  float matched = 0, last_bar_line = -space;
  for (const float x : above) {
    if (x - last_bar_line > 2 * space && gap.crossesAt(x)) {
      ++link.bar_lines;
      last_bar_line = x;
    }
    const float expected = gap.below(x);
    if (std::ranges::any_of(below, [&](float other) { return std::abs(other - expected) < kStrokesInLine * space; }))
      ++matched;
  }
  // The closing bar line matches between any two staves of a page.
  const auto fewer = static_cast<float>(std::min(above.size(), below.size()));
  link.aligned = std::clamp((matched - 1) / std::max(1.0F, fewer - 1), 0.0F, 1.0F);
  return link;
}

}  // namespace tafel::vision
