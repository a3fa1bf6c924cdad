#pragma once

#include <vector>

#include "blackboard/board.hpp"
#include "controller/contest.hpp"

namespace tafel {

/// Keeps the outcomes on one board equal to the choice among its rivals, which is a pure function of the board. The
/// first call decides everything; later ones redo only what is connected to a change.
class Chooser {
 public:
  explicit Chooser(Board& board) : board_(board) {}

  /// Takes the outcomes on the board for right, but for what has changed since they were chosen.
  void resume();
  void choose();

 private:
  std::vector<HypothesisId> affectedBy(const std::vector<HypothesisId>& changed);
  bool isFirm(const Hypothesis& hypothesis) const;
  Outcome undisputedOutcome(const Hypothesis& hypothesis) const;
  Contender contender(const Hypothesis& hypothesis) const;

  Board& board_;
  bool started_ = false;
  /// By id: accepted whatever else happens, having a positive belief, only firm support, and no rival but weaker ones
  /// on which nothing rests. A change does not spread down into these, which keeps strips and bar lines from tying
  /// everything together.
  std::vector<bool> firm_;
  std::vector<bool> reached_;  // by id; all false between calls
  std::vector<int> position_;  // by id, in the current contest
};

}  // namespace tafel
