#pragma once

#include <limits>
#include <vector>

#include "blackboard/board.hpp"
#include "controller/agent.hpp"

namespace tafel {

struct ControllerOptions {
  int threads = 1;
  /// Whether critics run.
  bool verify = true;
  /// For the whole piece as a focus, this many for each page.
  int runs_per_focus = 12;
  /// The budget for answering goals, for each page.
  double goal_steps = std::numeric_limits<double>::infinity();

  /// The profile's [controller].
  static ParameterTable parameters();
  static ControllerOptions from(const Settings& settings);
};

/// Runs the agents until none has work left. They first see all that is on the board as newly posted. The board and
/// its history come out the same for any number of threads.
void runToQuiescence(Board& board, const std::vector<Agent>& agents, const ControllerOptions& options);

/// Carries on with a board that had come to quiescence, here or in a case file, and has been changed since. Only the
/// sources that the change wakes run, each with a new budget.
void resumeToQuiescence(Board& board, const std::vector<Agent>& agents, const ControllerOptions& options);

}  // namespace tafel
