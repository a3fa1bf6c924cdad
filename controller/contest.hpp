#pragma once

#include <vector>

#include "blackboard/hypothesis.hpp"

namespace tafel {

/// One of a set of live hypotheses whose fates depend on each other and on nothing else: what they rest on outside
/// the set is accepted beyond dispute. They refer to each other by position, which is in the order of ids.
struct Contender {
  const Hypothesis* hypothesis = nullptr;
  std::vector<int> supports;
  std::vector<int> subjects;  // those supports that its needed claims are about
  std::vector<int> rivals;
  Layer subject_layer = Layer::kImage;  // of its highest subject, inside the set or not
  bool needed = false;
  Outcome outcome;

  bool pinned() const { return hypothesis->verdict == Verdict::kPinned; }
  bool banned() const { return hypothesis->verdict == Verdict::kRefuted; }
  /// It could be accepted for its own sake.
  bool viable() const { return pinned() || (!banned() && (needed || outcome.standing > 0)); }
  bool outranks(const Contender& other) const {
    if (pinned() != other.pinned()) return pinned();
    if (outcome.standing != other.outcome.standing) return outcome.standing > other.outcome.standing;
    return hypothesis->id < other.hypothesis->id;
  }
};

using Contest = std::vector<Contender>;

/// Bottom-up: gives each contender its standing, and favours those that win at their own level.
void rankStandings(Contest& contest);

/// Top-down: accepts contenders with all that they rest on, and gives each loser its reason.
void acceptWinners(Contest& contest);

}  // namespace tafel
