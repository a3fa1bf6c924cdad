#pragma once

#include "knowledge/classical/johansen/note_matcher.hpp"
#include "knowledge/classical/johansen/staff_removal.hpp"

namespace tafel::johansen {

/// Johansen's recognition: the staff lines are removed, the vertical objects are matched with templates, and then the
/// remaining ones.
class Classifier {
 public:
  /// Throws SettingsError.
  explicit Classifier(const Settings& settings);

  classical::Findings classify(const Strip& strip, const cv::Mat& binary) const;

 private:
  /// A template, and what finding it means.
  struct Symbol {
    Template pattern;
    classical::Sign sign;
    std::string text;
  };
  struct Candidate {
    const Symbol* symbol;
    Match match;
  };

  void matchObject(const Strip& strip, const Correlator& image, const cv::Rect& object, bool vertical,
                   std::vector<Candidate>& candidates) const;
  void matchAccidentals(const Correlator& image, const classical::Upright& stroke,
                        std::vector<Candidate>& candidates) const;
  void matchOpeningClef(const Correlator& image, const StripStaff& staff, std::vector<Candidate>& candidates) const;
  void keep(const Symbol& symbol, const Match& match, std::vector<Candidate>& candidates) const;
  static std::vector<Candidate> bestApart(std::vector<Candidate> candidates);

  Classifier(const Settings& settings, const std::vector<Template>& templates);

  std::vector<Symbol> symbols_;
  NoteMatcher notes_;
  Removal removal_;
  Ramp odds_;
  double removal_margin_, vertical_segment_, least_vertical_, least_clef_, least_other_, least_dot_;
};

}  // namespace tafel::johansen
