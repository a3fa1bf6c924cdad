#pragma once

#include <opencv2/core/mat.hpp>
#include <string>
#include <vector>

#include "blackboard/geometry.hpp"
#include "blackboard/settings.hpp"

namespace tafel::muser {

/// The image that MUSER's detectors work on, from which each removes what it has found.
struct Residue {
  Residue(const cv::Mat& binary, double thickest_line);
  void remove(const Box& box);

  cv::Mat loose;  ///< the ink grown by a pixel, so that a few missing ones do not matter
  cv::Mat thick;  ///< the ink without thin horizontal lines
};

/// A symbol as features and their topology. A feature is a structuring element that follows the medial axis of a part
/// of the ink, or of a concavity; it must fit somewhere within its slack of its place. That is the paper's erosion,
/// shift, dilation and intersection, worked out only where it is asked for.
class Shape {
 public:
  /// The table's `ink` and `paper` name its features. Each is [slack, thickness, x, y, x, y, ...] in staff spaces.
  Shape(const Settings& settings, const std::string& table, double scale = 1);

  bool standsAt(const Residue& image, Point origin) const;

 private:
  struct Feature {
    std::vector<cv::Point> element;
    int slack = 0;
    bool ink = true;
    bool hairline = false;  ///< of ink, and so sought in the loose image

    bool fits(const cv::Mat& image, cv::Point origin) const;
  };

  std::vector<Feature> features_;
};

}  // namespace tafel::muser
