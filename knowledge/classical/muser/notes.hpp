#pragma once

#include "knowledge/classical/muser/shape.hpp"
#include "knowledge/classical/uprights.hpp"

namespace tafel::muser {

/// MUSER's detectors of heads, stems, beams and flags.
class NoteDetectors {
 public:
  explicit NoteDetectors(const Settings& settings);

  /// Each adds its notes to the findings, removes them from the residue, and takes their stems out of `uprights`.
  void detectFilled(const Strip& strip, const cv::Mat& ink, Residue& residue, std::vector<classical::Upright>& uprights,
                    classical::Findings& findings) const;
  void detectHollow(const Strip& strip, const cv::Mat& ink, Residue& residue, std::vector<classical::Upright>& uprights,
                    classical::Findings& findings) const;

 private:
  std::vector<classical::Finding> filledHeads(const cv::Mat& ink, const cv::Mat& thick) const;
  std::vector<classical::Finding> hollowHeads(const cv::Mat& ink, const Residue& residue) const;
  void addWholeNotes(const Strip& strip, const Residue& residue, const std::vector<classical::Finding>& hollow,
                     classical::Findings& findings) const;

  cv::Mat head_;
  cv::Mat hollow_head_;
  Shape whole_note_;
  double widest_hole_, shortest_stem_, shortest_beam_, first_flag_;
  std::vector<double> beam_angles_;
};

}  // namespace tafel::muser
