#include "knowledge/classical/carter/section_graph.hpp"

#include <algorithm>
#include <cstring>
#include <iterator>
#include <tuple>

namespace tafel::carter {
namespace {

bool comesBefore(const Segment& a, const Segment& b) { return std::tie(a.x, a.top) < std::tie(b.x, b.top); }

/// The pairs of segments in neighbouring columns that touch, if only at a corner.
std::vector<std::pair<int, int>> adjacenciesOf(const Segments& segments) {
  std::vector<std::pair<int, int>> pairs;
  pairs.reserve(segments.size());
  int first = 0;
  for (int right = 0; right < std::ssize(segments); ++right) {
    const Segment& segment = segments[right];
    while (segments[first].x < segment.x - 1 ||
           (segments[first].x == segment.x - 1 && segments[first].bottom < segment.top))
      ++first;
    for (int left = first; segments[left].x < segment.x && segments[left].top <= segment.bottom; ++left)
      pairs.emplace_back(left, right);
  }
  return pairs;
}

}  // namespace

Segments segmentsOf(const cv::Mat& ink, cv::Point origin) {
  // Row by row, for the image lies that way in memory, and most of each row repeats the one above.
  constexpr int kStride = 8;
  Segments closed;
  std::vector<int> tops(ink.cols), starts(ink.cols + 1);
  const std::vector<uchar> paper(ink.cols);
  for (int y = 0; y <= ink.rows; ++y) {
    const uchar *above = y > 0 ? ink.ptr(y - 1) : paper.data(), *row = y < ink.rows ? ink.ptr(y) : paper.data();
    for (int from = 0; from < ink.cols; from += kStride) {
      if (from + kStride <= ink.cols && std::memcmp(above + from, row + from, kStride) == 0) continue;
      for (int x = from; x < std::min(from + kStride, ink.cols); ++x) {
        if (row[x] != 0 && above[x] == 0) tops[x] = y;
        if (row[x] != 0 || above[x] == 0) continue;
        closed.push_back({x, tops[x], y});
        ++starts[x + 1];
      }
    }
  }
  for (int x = 0; x < ink.cols; ++x) starts[x + 1] += starts[x];
  Segments segments(closed.size());
  for (const Segment& segment : closed)
    segments[starts[segment.x]++] = {segment.x + origin.x, segment.top + origin.y, segment.bottom + origin.y};
  return segments;
}

std::span<const Segment> segmentsIn(const Segments& segments, int column) {
  return {std::ranges::lower_bound(segments, column, {}, &Segment::x),
          std::ranges::upper_bound(segments, column, {}, &Segment::x)};
}

cv::Rect boundsOf(const Segments& segments) {
  cv::Rect bounds;
  for (const Segment& segment : segments) bounds |= cv::Rect(segment.x, segment.top, 1, segment.height());
  return bounds;
}

void paint(const Segments& segments, cv::Mat& image, cv::Point shift, uchar colour) {
  for (const Segment& segment : segments)
    for (int y = segment.top; y < segment.bottom; ++y) image.ptr(y + shift.y)[segment.x + shift.x] = colour;
}

void CentreLine::add(double x, double y) {
  count_ += 1;
  x_ += x;
  y_ += y;
  xx_ += x * x;
  xy_ += x * y;
  yy_ += y * y;
}

void CentreLine::add(const CentreLine& other) {
  count_ += other.count_;
  x_ += other.x_;
  y_ += other.y_;
  xx_ += other.xx_;
  xy_ += other.xy_;
  yy_ += other.yy_;
}

double CentreLine::slope() const { return count_ < 2 ? 0 : (count_ * xy_ - x_ * y_) / (count_ * xx_ - x_ * x_); }

double CentreLine::at(double x) const { return y_ / count_ + slope() * (x - x_ / count_); }

double CentreLine::variance() const {
  return (count_ * yy_ - y_ * y_ - slope() * (count_ * xy_ - x_ * y_)) / (count_ * count_);
}

CentreLine Section::centreLine() const {
  CentreLine line;
  for (const Segment& segment : segments) line.add(segment.x + 0.5, segment.middle());
  return line;
}

SectionGraph::SectionGraph(Segments segments, double ratio) : segments_(std::move(segments)), ratio_(ratio) {
  const std::vector<std::pair<int, int>> pairs = adjacenciesOf(segments_);
  std::vector<int> ahead(segments_.size()), behind(segments_.size()), previous(segments_.size());
  for (const auto& [left, right] : pairs) {
    ++ahead[left];
    ++behind[right];
    previous[right] = left;
  }
  std::vector<int> owner(segments_.size());
  for (std::size_t i = 0; i < segments_.size(); ++i) {
    const int height = segments_[i].height();
    bool continues = behind[i] == 1 && ahead[previous[i]] == 1;
    if (continues) {
      const double thickness = sections_[owner[previous[i]]].thickness();
      continues = thickness <= ratio * height && height <= ratio * thickness;
    }
    owner[i] = continues ? owner[previous[i]] : static_cast<int>(sections_.size());
    Section& section = continues ? sections_[owner[i]] : sections_.emplace_back();
    section.segments.push_back(segments_[i]);
    section.area += height;
  }
  for (const auto& [left, right] : pairs) {
    if (owner[left] == owner[right]) continue;
    sections_[owner[left]].forward.push_back(owner[right]);
    sections_[owner[right]].backward.push_back(owner[left]);
  }
}

SectionGraph SectionGraph::without(Segments removed) const {
  std::ranges::sort(removed, comesBefore);
  Segments kept;
  std::ranges::set_difference(segments_, removed, std::back_inserter(kept), comesBefore);
  return {std::move(kept), ratio_};
}

SectionGraph SectionGraph::withoutNoise(int area) const {
  Segments noise;
  for (const Section& section : sections_)
    if (section.area <= area && section.connections() <= 1)
      noise.insert(noise.end(), section.segments.begin(), section.segments.end());
  return without(std::move(noise));
}

std::vector<Segments> SectionGraph::objects() const {
  std::vector<Segments> objects;
  std::vector<bool> seen(sections_.size());
  for (int start = 0; start < std::ssize(sections_); ++start) {
    if (seen[start]) continue;
    Segments& object = objects.emplace_back();
    seen[start] = true;
    for (std::vector<int> stack{start}; !stack.empty();) {
      const Section& section = sections_[stack.back()];
      stack.pop_back();
      object.insert(object.end(), section.segments.begin(), section.segments.end());
      for (const auto* neighbours : {&section.backward, &section.forward})
        for (const int next : *neighbours) {
          if (!seen[next]) stack.push_back(next);
          seen[next] = true;
        }
    }
    std::ranges::sort(object, comesBefore);
  }
  return objects;
}

}  // namespace tafel::carter
