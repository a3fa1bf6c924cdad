#pragma once

#include <map>
#include <optional>
#include <vector>

#include "controller/agent.hpp"

namespace tafel {

/// The activations that wait for their turn: at most one for each source and focus.
class Agenda {
 public:
  struct Batch {
    std::size_t agent = 0;
    std::vector<HypothesisId> foci;  // in the order of ids
  };

  explicit Agenda(const std::vector<Agent>& agents) : agents_(agents), pending_(agents.size()) {}

  void add(std::size_t agent, HypothesisId focus, double urgency = 1);
  /// The activations of the source with the earliest timing and, within that, the best gain for its cost; the most
  /// urgent of them if it limits its batches. Nothing if the agenda is empty.
  std::optional<Batch> takeBest();

 private:
  double priority(std::size_t agent) const;

  const std::vector<Agent>& agents_;
  std::vector<std::map<HypothesisId, double>> pending_;
};

}  // namespace tafel
