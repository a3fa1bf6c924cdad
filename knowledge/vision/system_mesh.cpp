#include "knowledge/vision/system_mesh.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <opencv2/imgproc.hpp>

#include "knowledge/vision/slant.hpp"

namespace tafel::vision {
namespace {

constexpr float kFullSize = 0.9F;  // a staff at least this large, beside the largest, is stretched to the full size
constexpr float kSampleStep = 8;
constexpr float kMargin = 80;
constexpr int kColumnsPerKnot = 10;

constexpr float kMostSqueeze = 0.7F;  // factor
constexpr float kMostStretch = 1.4F;  // factor

// A line over the whole system. Where its own staff has ended it runs parallel to the longest staff.
Curve prolong(const Curve& line, const TracedStaff& own, const TracedStaff& longest, float from, float to) {
  Curve whole{from, kSampleStep, {}};
  for (int i = 0; whole.xOf(i - 1) < to; ++i) {
    const float x = whole.xOf(i), inside = std::clamp(x, own.left, own.right);
    whole.values.push_back(line.at(inside) + longest.middle(x) - longest.middle(inside));
  }
  return whole;
}

float toTenths(float value) { return std::round(value * 10) / 10; }

}  // namespace

SystemMesh::SystemMesh(const LevelPage& page, const std::vector<TracedStaff>& staves)
    : slant_(measureSlant(page, staves.front(), staves.back())) {
  const TracedStaff& longest = *std::ranges::max_element(staves, {}, &TracedStaff::length);
  const float from = std::ranges::min_element(staves, {}, &TracedStaff::left)->left;
  const float to = std::ranges::max_element(staves, {}, &TracedStaff::right)->right;
  for (const TracedStaff& staff : staves)
    for (const Curve& line : staff.lines) lines_.push_back(prolong(line, staff, longest, from - kMargin, to + kMargin));
  layOutRows(staves);
  followCourse(from, to);

  float first = std::numeric_limits<float>::max();
  for (std::size_t i = 0; i < staves.size(); ++i) {
    staves_[i].left = toStraight({staves[i].left, staves[i].middle(staves[i].left)}).x;
    staves_[i].right = toStraight({staves[i].right, staves[i].middle(staves[i].right)}).x;
    first = std::min(first, staves_[i].left);
  }
  course_.start -= first;
  for (StraightStaff& staff : staves_) {
    staff.left -= first;
    staff.right -= first;
    length_ = std::max(length_, staff.right);
  }
}

void SystemMesh::layOutRows(const std::vector<TracedStaff>& staves) {
  const float largest = std::ranges::max_element(staves, {}, &TracedStaff::space)->space;
  const auto isFull = [&](const TracedStaff& staff) { return staff.space >= kFullSize * largest; };
  const auto full_count = static_cast<float>(std::ranges::count_if(staves, isFull));
  for (const TracedStaff& staff : staves) space_ += isFull(staff) ? staff.space / full_count : 0;

  for (const TracedStaff& staff : staves) {
    const float size = isFull(staff) ? 1 : staff.space / space_;
    float top = 0;
    if (!rows_.empty()) {
      const std::vector<float>&upper = lines_[rows_.size() - 1].values, &lower = lines_[rows_.size()].values;
      float gap = 0;
      for (std::size_t i = 0; i < upper.size(); ++i) gap += (lower[i] - upper[i]) / static_cast<float>(upper.size());
      top = rows_.back() + std::max(0.5F, gap / space_);
    }
    const float middle = toTenths(top + 2 * size);
    for (const float line : {-2.0F, -1.0F, 0.0F, 1.0F, 2.0F}) rows_.push_back(middle + line * size);
    staves_.push_back({middle, size, 0, 0});
  }
}

// Steps along the system by its local staff space, so that signs keep their shape where a photo foreshortens them.
void SystemMesh::followCourse(float from, float to) {
  const auto spread = [&](float x) {
    return lines_[4].at(x) - lines_[0].at(x) + lines_.back().at(x) - lines_[lines_.size() - 5].at(x);
  };
  const float usual = 4 * space_ * (staves_.front().size + staves_.back().size);
  course_ = {0, 1, {from}};
  do {
    const float x = course_.values.back();
    course_.values.push_back(x + space_ * std::clamp(spread(x) / usual, kMostSqueeze, kMostStretch));
  } while (course_.values.back() < to);
}

std::vector<cv::Point2f> SystemMesh::crossingsAt(float straight_x) const {
  const float x = course_.at(straight_x), lean = slant_.at(x), y = (lines_.front().at(x) + lines_.back().at(x)) / 2;
  std::vector<cv::Point2f> crossings(lines_.size(), {x, y});
  for (std::size_t line = 0; line < lines_.size(); ++line)
    for (int i = 0; i < 2; ++i) {
      crossings[line].y = lines_[line].at(crossings[line].x);
      crossings[line].x = x + lean * (crossings[line].y - y);
    }
  return crossings;
}

cv::Point2f SystemMesh::between(const std::vector<cv::Point2f>& crossings, float straight_y) const {
  // Outside the system, the outer staff's spacing goes on.
  std::size_t upper = 0, lower = 4;
  if (straight_y >= rows_.back()) {
    upper = rows_.size() - 5;
    lower = rows_.size() - 1;
  } else if (straight_y > rows_.front()) {
    lower = static_cast<std::size_t>(std::ranges::upper_bound(rows_, straight_y) - rows_.begin());
    upper = lower - 1;
  }
  const cv::Point2f a = crossings[upper], b = crossings[lower];
  return a + (b - a) * ((straight_y - rows_[upper]) / (rows_[lower] - rows_[upper]));
}

cv::Point2f SystemMesh::toLevel(cv::Point2f straight) const { return between(crossingsAt(straight.x), straight.y); }

cv::Point2f SystemMesh::toStraight(cv::Point2f level) const {
  cv::Point2f straight(0, 0);
  for (int i = 0; i < 12; ++i) straight += (level - toLevel(straight)) / space_;
  return straight;
}

cv::Mat SystemMesh::render(const LevelPage& page, cv::Point2f corner, cv::Size pixels, float pixels_per_space) const {
  const auto centreOf = [&](int pixel) { return (static_cast<float>(pixel) + 0.5F) / pixels_per_space; };
  const int spans = pixels.width / kColumnsPerKnot + 1;
  std::vector<std::vector<cv::Point2f>> knots;
  for (int knot = 0; knot <= spans; ++knot) knots.push_back(crossingsAt(corner.x + centreOf(knot * kColumnsPerKnot)));
  cv::Mat_<cv::Point2f> map(pixels.height, spans * kColumnsPerKnot);
  for (int row = 0; row < pixels.height; ++row) {
    const float y = corner.y + centreOf(row);
    cv::Point2f* out = map[row];
    cv::Point2f from = page.toPage(between(knots[0], y));
    for (int knot = 1; knot <= spans; ++knot) {
      const cv::Point2f to = page.toPage(between(knots[knot], y)), step = (to - from) / kColumnsPerKnot;
      for (int column = 0; column < kColumnsPerKnot; ++column, from += step) *out++ = from;
      from = to;
    }
  }
  cv::Mat image;
  cv::remap(page.averaged(), image, map.colRange(0, pixels.width), cv::noArray(), cv::INTER_LINEAR, cv::BORDER_CONSTANT,
            255);
  return image;
}

}  // namespace tafel::vision
