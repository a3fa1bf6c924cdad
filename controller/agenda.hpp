#pragma once

#include <limits>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "controller/agent.hpp"
#include "controller/work_order.hpp"

namespace tafel {

/// The activations that wait for their turn: at most one for each source and focus.
///
/// An activation is ready when no source that its own builds on has work on the same page. Ready work that follows
/// from a change goes first. Goals come next, those that promise most for their cost first, while the budget lasts.
class Agenda {
 public:
  struct Activation {
    HypothesisId focus{};
    int page = -1;                      ///< -1 for the whole piece
    std::vector<HypothesisId> goals{};  ///< that it is to answer
    double urgency = 0;                 ///< the sum of theirs
    bool routine = true;                ///< a change woke it, so it runs whatever the budget
  };

  struct Batch {
    std::size_t agent = 0;
    std::vector<HypothesisId> foci;         // in the order of ids
    std::vector<Activation> activations{};  // one for each focus
    std::string reason{};                   // why it is this source's turn
  };

  struct Declined {
    std::size_t agent = 0;
    HypothesisId goal;
  };

  explicit Agenda(const std::vector<Agent>& agents, double goal_steps = std::numeric_limits<double>::infinity());

  void add(std::size_t agent, HypothesisId focus, double urgency = 1);
  /// `cause` is the kind of hypothesis that woke the source, if one did.
  void add(std::size_t agent, Activation activation, std::string_view cause);
  /// The ready activations of the source whose turn it is; the most urgent of them if it limits its batches. Nothing
  /// if the agenda is empty.
  std::optional<Batch> takeBest();
  /// The goals that have been left out since the last call, because the budget does not reach them.
  std::vector<Declined> takeDeclined();

 private:
  enum class Turn : std::uint8_t { kChanges, kNextBatch, kMoreGoals, kGoals, kQuiescence, kCritics, kLast };

  struct Queue {
    std::map<HypothesisId, Activation> waiting;
    std::map<int, int> pages;  // how many wait on each
    std::set<std::string> causes;
    bool resting = false;  // it was cut short, and lets the others work off what it has posted
  };

  struct Candidate {
    std::size_t agent = 0;
    Turn turn = Turn::kChanges;
    double priority = 0;
    std::vector<const Activation*> ready{};
  };

  const Declaration& declared(std::size_t agent) const { return agents_[agent].declaration; }
  double stepsFor(std::size_t agent, const Activation& activation) const;
  double promiseOf(std::size_t agent, const Activation& activation) const;
  bool onlyGoalsAndCriticsWait() const;
  std::vector<const Activation*> readyOf(std::size_t agent) const;
  std::optional<Candidate> candidateOf(std::size_t agent, bool gathering) const;
  std::optional<Candidate> bestCandidate() const;
  bool declineBeyondBudget();
  std::string reasonFor(const Candidate& chosen) const;
  Activation remove(std::size_t agent, HypothesisId focus);

  const std::vector<Agent>& agents_;
  WorkOrder order_;
  std::vector<Queue> queues_;
  double steps_left_;
  std::vector<Declined> declined_;
};

}  // namespace tafel
