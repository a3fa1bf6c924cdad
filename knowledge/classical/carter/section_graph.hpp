#pragma once

// Carter's transformed line adjacency graph (his sections 4.3, 4.4 and 4.8). Lengths are pixels.

#include <opencv2/core/mat.hpp>
#include <span>
#include <vector>

namespace tafel::carter {

/// An unbroken run of ink in one column.
struct Segment {
  int x = 0;
  int top = 0;
  int bottom = 0;  ///< the first row below it

  int height() const { return bottom - top; }
  double middle() const { return (top + bottom) / 2.0; }
};

/// By column, then from the top.
using Segments = std::vector<Segment>;

/// The run-length encoding of an image whose paper is 0. Transpose the image for level runs.
Segments segmentsOf(const cv::Mat& ink, cv::Point origin = {});
std::span<const Segment> segmentsIn(const Segments& segments, int column);
cv::Rect boundsOf(const Segments& segments);
/// Sets the segments' pixels, each moved by `shift`.
void paint(const Segments& segments, cv::Mat& image, cv::Point shift, uchar colour);

/// The least-squares line through the middles of some segments.
class CentreLine {
 public:
  void add(double x, double y);
  void add(const CentreLine& other);
  double slope() const;
  double at(double x) const;
  /// The variance of the middles about the line, which is Carter's curvature.
  double variance() const;

 private:
  double count_ = 0, x_ = 0, y_ = 0, xx_ = 0, xy_ = 0, yy_ = 0;
};

/// A node of the graph: one segment from each of some neighbouring columns.
struct Section {
  Segments segments;
  int area = 0;
  std::vector<int> backward;  ///< the sections that touch its left end
  std::vector<int> forward;

  int left() const { return segments.front().x; }
  int right() const { return segments.back().x + 1; }
  int length() const { return static_cast<int>(segments.size()); }
  double thickness() const { return static_cast<double>(area) / length(); }
  double aspect() const { return length() / thickness(); }
  std::size_t connections() const { return backward.size() + forward.size(); }
  CentreLine centreLine() const;
};

class SectionGraph {
 public:
  /// A section ends at a junction, and where the next segment is `ratio` times thicker or thinner than its average.
  SectionGraph(Segments segments, double ratio);

  const Segments& segments() const { return segments_; }
  const std::vector<Section>& sections() const { return sections_; }

  /// Sectioned anew, so that what a lost junction had parted is merged.
  SectionGraph without(Segments removed) const;
  /// Without the sections of at most this area that have one connection or none.
  SectionGraph withoutNoise(int area) const;
  /// The segments of each group of connected sections.
  std::vector<Segments> objects() const;

 private:
  Segments segments_;
  double ratio_;
  std::vector<Section> sections_;
};

}  // namespace tafel::carter
