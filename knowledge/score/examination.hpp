#pragma once

#include "knowledge/score/bar_report.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {

/// Worded as subject, words, rival.
struct Doubt {
  double chance = 0;
  HypothesisId subject;
  std::string words;
  HypothesisId rival{};
};

/// What the board shows against one bar.
struct Findings {
  Symptoms symptoms;
  std::vector<Doubt> doubts;
};

Findings examineBar(const BoardView& board, const Ref<Bar>& bar);

/// The chance that an accepted hypothesis should have lost, to a rival or to nothing at all, and to which rival most
/// likely. It has no words yet.
Doubt doubtAbout(const BoardView& board, const Hypothesis& winner);

/// A sum of small chances on a scale that tells one in a hundred from one in ten, and is 0 for none.
double spread(double chances);

}  // namespace tafel
