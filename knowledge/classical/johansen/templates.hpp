#pragma once

#include <cstdint>
#include <opencv2/core/mat.hpp>
#include <string>
#include <vector>

#include "blackboard/geometry.hpp"

namespace tafel::johansen {

/// A binary picture of a symbol at the scale of a binary strip, at most 64 pixels wide.
struct Template {
  std::string name;
  int width = 0;
  cv::Point anchor;                 ///< the pixel corner that says where the symbol is
  std::vector<std::uint64_t> rows;  ///< the lowest bit is on the left
  int ink = 0;

  int height() const { return static_cast<int>(rows.size()); }
};

/// The file that training/make_templates.py writes. Throws SettingsError.
std::vector<Template> loadTemplates(const std::string& file);

struct Match {
  const Template* pattern = nullptr;
  cv::Point corner;
  double correlation = -1;

  Point at() const;
  cv::Rect rect() const { return {corner, cv::Size(pattern->width, pattern->height())}; }
};

/// An image to lay templates on, 64 pixels at a time.
class Correlator {
 public:
  explicit Correlator(const cv::Mat& ink);

  /// The correlation coefficient of a template with the pixels under it.
  double at(const Template& pattern, cv::Point corner) const;
  /// The peak that is reached uphill from a place, within so many pixels.
  Match near(const Template& pattern, cv::Point corner, int reach) const;

 private:
  int words_;  // in a row
  cv::Size size_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace tafel::johansen
