#pragma once

#include <string>
#include <vector>

#include "blackboard/board_view.hpp"

namespace tafel::inspector {

/// One verdict that would make a bar read otherwise.
struct Alternative {
  bool pin = true;  // or else refute
  HypothesisId hypothesis;
  HypothesisId instead_of;  // the accepted rival, if there is one
  double margin = 0;        // by which the present state leads it; negative if a higher layer overturned it
  std::string musicxml{};   // of the bar as it would be; empty if only the verdict itself can tell
};

/// The bar alone, as it is read now.
std::string excerptOf(const BoardView& board, HypothesisId bar);

/// The closest contests first: rival rhythms, values, pitches, accidentals and ties, signs that were too faint to
/// count, and signs that only just did. No two give the same music.
std::vector<Alternative> alternativesOf(const BoardView& board, HypothesisId bar);

}  // namespace tafel::inspector
