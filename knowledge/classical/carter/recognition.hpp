#pragma once

#include "knowledge/classical/carter/models.hpp"
#include "knowledge/classical/carter/resectioning.hpp"

namespace tafel::carter {

/// Carter's method on one system: from run lengths to symbols.
class Recognition {
 public:
  explicit Recognition(const Settings& settings);

  /// `ink` is the strip's BinaryStrip.
  classical::Findings of(const Strip& strip, const cv::Mat& ink) const;

 private:
  Segments slursIn(const Object& object) const;

  Sectioning sectioning_;
  Models models_;
  NoteRules notes_;
  double slur_aspect_;
};

}  // namespace tafel::carter
