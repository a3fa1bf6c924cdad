#include "blackboard/goal_status.hpp"

namespace tafel {

GoalStatuses::GoalStatuses(const Board& board) {
  for (const Decision& made : board.decisions())
    if (made.action == Action::kAnswer) answered_.insert(made.hypothesis);
}

std::string_view GoalStatuses::of(const Hypothesis& goal) const {
  if (goal.accepted()) return "unmet";
  return answered_.contains(goal.id) ? "met" : "dropped";
}

std::string_view goalStatus(const Board& board, const Hypothesis& goal) {
  return goal.accepted() ? "unmet" : GoalStatuses(board).of(goal);
}

}  // namespace tafel
