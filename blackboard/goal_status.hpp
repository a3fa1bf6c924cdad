#pragma once

#include <set>
#include <string_view>

#include "blackboard/board.hpp"

namespace tafel {

/// What became of a board's goals. A goal is "unmet" while it is raised. Once it is no longer raised, it is "met" if a
/// source had answered it, and "dropped" if none had.
class GoalStatuses {
 public:
  explicit GoalStatuses(const Board& board);

  std::string_view of(const Hypothesis& goal) const;

 private:
  std::set<HypothesisId> answered_;
};

/// For a single goal.
std::string_view goalStatus(const Board& board, const Hypothesis& goal);

}  // namespace tafel
