#pragma once

#include "blackboard/settings.hpp"
#include "knowledge/classical/johansen/templates.hpp"
#include "knowledge/classical/uprights.hpp"
#include "knowledge/ramp.hpp"

namespace tafel::johansen {

/// Finds notes with stems: heads by templates that morphology confirms, beams by projection, hooks by templates.
class NoteMatcher {
 public:
  NoteMatcher(const Settings& settings, const std::vector<Template>& templates);

  /// Takes the notes' stems out of `uprights`. `beams` is what `beamsIn` gave.
  std::vector<classical::Stemmed> match(const Strip& strip, const cv::Mat& ink, const cv::Mat& beams,
                                        const Correlator& image, std::vector<classical::Upright>& uprights) const;
  /// The union of the openings by a long rectangle, level and tilted.
  cv::Mat beamsIn(const cv::Mat& ink) const;

 private:
  std::vector<classical::Finding> filledHeads(const cv::Mat& ink, const cv::Mat& beams, const Correlator& image) const;
  std::vector<classical::Finding> halfHeads(const std::vector<classical::Upright>& uprights,
                                            const Correlator& image) const;
  void readValue(const cv::Mat& ink, const Correlator& image, classical::Stemmed& note) const;

  std::vector<Template> black_, half_, hooks_up_, hooks_down_;
  cv::Mat disk_;
  Ramp head_odds_;
  double least_head_, head_in_beam_, least_hook_, shortest_stem_, beam_length_, beam_thickness_, steepest_beam_;
  std::vector<double> beam_angles_;
};

}  // namespace tafel::johansen
