#include "knowledge/vision/staff_lines.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tafel::vision {
namespace {

constexpr int kCourseReach = 4;    // slices: the staff as a whole may bend quickly
constexpr int kSpacingReach = 10;  // the distances between its lines change slowly

constexpr float kCourseOutlier = 0.8F;  // pixels
constexpr float kSettleReach = 0.3F;    // staff spaces

struct Crest {
  float offset = 0;  // from where the line was expected
  float weight = 0;
};

Crest crestNear(const Slices& slices, int slice, float y, int reach) {
  const int centre = cvRound(y);
  if (slice >= slices.count() || centre - reach < 1 || centre + reach + 1 >= slices.height()) return {};
  const float* ridge = slices.ridge[slice];
  const float* top = std::max_element(ridge + centre - reach, ridge + centre + reach + 1);
  if (*top <= 0 || top[-1] > *top || top[1] > *top) return {};
  const auto row = static_cast<int>(top - ridge);
  const float seen = slices.lines(slice, row);
  return {static_cast<float>(row) + (top[1] - top[-1]) / (top[-1] + top[0] + top[1]) - y, seen * seen};
}

// Moves the lines to the crests near them: first all together, then each by itself.
void settle(const Slices& slices, int first_slice, int reach, std::array<Curve, 5>& lines) {
  const std::size_t count = lines[0].values.size();
  std::array<std::vector<float>, 5> seen, weights;
  std::vector<float> course(count), course_weights(count);
  for (std::size_t i = 0; i < count; ++i) {
    float sum = 0, total = 0;
    for (std::size_t line = slices.first_line; line < 5; ++line) {
      const Crest crest = crestNear(slices, first_slice + static_cast<int>(i), lines[line].values[i], reach);
      seen[line].push_back(lines[line].values[i] + crest.offset);
      weights[line].push_back(crest.weight);
      sum += crest.weight * crest.offset;
      total += crest.weight;
    }
    course[i] = lines[2].values[i] + sum / (total + 1e-3F);
    course_weights[i] = total / 4;
  }
  course = smoothRobustly(course, course_weights, kCourseReach, kCourseOutlier);
  const std::vector<float> old_middle = lines[2].values;
  for (std::size_t line = slices.first_line; line < 5; ++line) {
    for (std::size_t i = 0; i < count; ++i) seen[line][i] -= weights[line][i] > 0 ? course[i] : old_middle[i];
    lines[line].values = smoothRobustly(seen[line], weights[line], kSpacingReach, 0.5F);
    for (std::size_t i = 0; i < count; ++i) lines[line].values[i] += course[i];
  }
  for (std::size_t i = 0; i < count && slices.first_line > 0; ++i)
    lines[0].values[i] = lines[1].values[i] - (lines[4].values[i] - lines[1].values[i]) / 3;
}

}  // namespace

TracedStaff fitStaffLines(const Slices& slices, float left, float right, float space,
                          const std::function<float(float)>& middle) {
  const int first = std::max(0, cvRound(left / Slices::kWidth)),
            end = std::max(first + 2, cvRound(right / Slices::kWidth));
  std::vector<float> rows;
  for (int slice = first; slice < end; ++slice) rows.push_back(middle(Slices::centreOf(slice)));
  const std::vector<float> course = smoothRobustly(rows, std::vector<float>(rows.size(), 1), kCourseReach, 1);
  TracedStaff staff;
  staff.first_line = slices.first_line;
  float offset = -2 * space;
  for (Curve& line : staff.lines) {
    line = {Slices::centreOf(first), Slices::kWidth, course};
    for (float& y : line.values) y += offset;
    offset += space;
  }
  settle(slices, first, cvRound(kSettleReach * space), staff.lines);
  settle(slices, first, 2, staff.lines);

  const auto sum = [](const Curve& line) { return std::accumulate(line.values.begin(), line.values.end(), 0.0F); };
  staff.space = (sum(staff.lines.back()) - sum(staff.lines.front())) / static_cast<float>(4 * rows.size());
  staff.left = left;
  staff.right = right;
  return staff;
}

}  // namespace tafel::vision
