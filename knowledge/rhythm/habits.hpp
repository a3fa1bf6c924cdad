#pragma once

// A rule that a print breaks in its sure bars counts less against the readings of its doubtful ones.

#include <span>
#include <vector>

#include "blackboard/board_view.hpp"
#include "knowledge/rhythm/weights.hpp"
#include "knowledge/theory/duration.hpp"
#include "knowledge/vocabulary/habits.hpp"

namespace tafel::rhythm {

struct Excuse {
  Liberty liberty;
  Factor factor;               ///< gives a part of what they cost back
  std::vector<Factor> broken;  ///< the rules that the liberty breaks; none for filled heads, which cost ink
  double usual_cost;           ///< log-odds for each chord or rest, at which the habit has half its strength

  /// What those rules cost a reading, as a positive number.
  double costTo(const BoardView& board, const Hypothesis& reading) const;
  double costIn(const Terms& terms) const;
  /// The amount of `factor` for such a cost. No habit gives back more than all of it.
  double amountFor(double cost, double strength, const Weights& weights) const;
};

/// Whether taking one value for the other only takes a black head for a hollow one.
inline bool hollowsHead(NoteValue seen, NoteValue taken) {
  return seen.halvings == 2 && taken == NoteValue{1, seen.dots};
}

std::span<const Excuse> excuses();
const Excuse& excuseFor(Liberty liberty);

}  // namespace tafel::rhythm
