#pragma once

#include "blackboard/geometry.hpp"
#include "knowledge/classical/carter/filaments.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel::carter {

/// Connected sections that are no staff line: one symbol, or several that touch. It lies in a binary strip.
class Object {
 public:
  Object(Segments segments, double thickness_ratio);

  const SectionGraph& graph() const { return graph_; }
  /// In staff spaces.
  const Box& box() const { return box_; }
  /// The object alone, with a margin of paper.
  cv::Mat reconstructed() const;
  /// Where that image lies in the strip.
  cv::Point origin() const { return bounds_.tl() - cv::Point(1, 1); }

 private:
  cv::Rect bounds_;
  Box box_;
  SectionGraph graph_;
};

/// Flags the sections in the paths of the strip's lines, merges the others anew and gathers them (sections 4.6 to 4.8).
std::vector<Object> objectsOf(const Strip& strip, const cv::Mat& ink, const Sectioning& rules);

}  // namespace tafel::carter
