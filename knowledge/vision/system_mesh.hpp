#pragma once

#include <vector>

#include "knowledge/vision/level_page.hpp"
#include "knowledge/vision/traced_staff.hpp"

namespace tafel::vision {

/// The map between a system on a level page and its straight form. A straight point is in staff spaces, with x = 0
/// where the staves begin and y = 0 on the top line. Each traced line has a constant y, and bar lines a constant x.
class SystemMesh {
 public:
  struct StraightStaff {
    float middle;  ///< a whole number of tenths
    float size;
    float left;
    float right;
  };

  /// `staves` are given from the top.
  SystemMesh(const LevelPage& page, const std::vector<TracedStaff>& staves);

  const std::vector<StraightStaff>& staves() const { return staves_; }
  float length() const { return length_; }
  float height() const { return rows_.back(); }
  /// Level pixels in a staff space.
  float space() const { return space_; }

  cv::Point2f toLevel(cv::Point2f straight) const;
  cv::Point2f toStraight(cv::Point2f level) const;

  /// Resamples a straight region at `pixels_per_space`. Its corner is a corner of the first pixel.
  cv::Mat render(const LevelPage& page, cv::Point2f corner, cv::Size pixels, float pixels_per_space) const;

 private:
  void layOutRows(const std::vector<TracedStaff>& staves);
  void followCourse(float from, float to);
  /// The level points at which an upright through this straight x meets each line.
  std::vector<cv::Point2f> crossingsAt(float straight_x) const;
  cv::Point2f between(const std::vector<cv::Point2f>& crossings, float straight_y) const;

  std::vector<Curve> lines_;  // every line of every staff, over the whole system and its margins
  std::vector<float> rows_;   // the straight y of each
  std::vector<StraightStaff> staves_;
  Curve slant_;
  Curve course_;  // the level x, halfway down the system, of each straight x
  float space_ = 0;
  float length_ = 0;
};

}  // namespace tafel::vision
