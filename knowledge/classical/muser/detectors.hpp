#pragma once

#include "knowledge/classical/muser/notes.hpp"

namespace tafel::muser {

/// MUSER's morphological symbol recognizer. Large and plain symbols come first, and each is removed once it is found.
/// The staff lines stay.
class Detectors {
 public:
  explicit Detectors(const Settings& settings);

  classical::Findings detect(const Strip& strip, const cv::Mat& ink) const;

 private:
  /// One clef at one size.
  struct Clef {
    Shape shape;
    double scale;
  };

  static void findClefs(const Strip& strip, classical::Sign sign, const std::vector<Clef>& sizes, Residue& residue,
                        classical::Findings& findings);
  void findRests(Residue& residue, classical::Findings& findings) const;
  void findAccidentals(const std::vector<classical::Upright>& uprights, Residue& residue,
                       classical::Findings& findings) const;

  std::vector<Clef> treble_, bass_;
  NoteDetectors notes_;
  Shape eighth_rest_, quarter_rest_, sharp_, natural_, flat_;
  cv::Mat rest_head_;
  double thickest_line_, shortest_upright_;
};

}  // namespace tafel::muser
