#pragma once

#include <vector>

#include "controller/agent.hpp"

namespace tafel {

/// Which source builds on which, as their declarations say. A source builds on those that post what it reads or wakes
/// on, and on those that weigh what it wakes on. Where that would make a circle, waking counts before reading, and
/// reading before weighing. Sources are named by their index.
class WorkOrder {
 public:
  explicit WorkOrder(const std::vector<Agent>& agents);

  /// Directly or through others.
  bool buildsOn(std::size_t later, std::size_t earlier) const { return builds_on_[later][earlier]; }
  /// Each source after all that it builds on, and otherwise in the order of the list.
  const std::vector<std::size_t>& sequence() const { return sequence_; }
  /// Of two sources that are ready, the higher runs first. It is the gain for the cost where the source states one, and
  /// otherwise falls along the sequence from 1000 to 100.
  double rank(std::size_t agent) const { return ranks_[agent]; }

 private:
  void link(const std::vector<Agent>& agents, std::size_t earlier, std::size_t later);
  void lineUp();

  std::vector<std::vector<bool>> builds_on_;
  std::vector<std::size_t> sequence_;
  std::vector<double> ranks_;
};

}  // namespace tafel
