#include "app/report/argument.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "app/report/shaping.hpp"

namespace tafel {
namespace {

/// Everything live that rests on it, however indirectly, the nearest first.
std::vector<HypothesisId> builtOn(const Board& board, HypothesisId base) {
  std::vector<HypothesisId> found{base};
  std::set<HypothesisId> seen;
  for (std::size_t next = 0; next < found.size(); ++next)
    for (const HypothesisId above : board.dependents(found[next]))
      if (board.get(above).live && !board.get(above).isGoal() && seen.insert(above).second) found.push_back(above);
  found.erase(found.begin());
  return found;
}

/// The nearest winner above it, leaving out those that merely follow a subject which itself had to be carried.
HypothesisId carrierOf(const Board& board, HypothesisId base) {
  const auto followsLoser = [&](const Claim& claim) {
    return claim.needed && claim.about && !board.get(claim.about).outcome.favoured;
  };
  HypothesisId highest;
  for (const HypothesisId id : builtOn(board, base)) {
    const Hypothesis& above = board.get(id);
    if (!above.accepted() || std::any_of(above.claims.begin(), above.claims.end(), followsLoser)) continue;
    if (above.outcome.favoured) return id;
    highest = id;
  }
  return highest;
}

void explainOverturn(const Board& board, Choice& choice) {
  choice.carried_by = carrierOf(board, choice.winner);
  if (!choice.carried_by) return;
  const std::vector<HypothesisId> dependent = builtOn(board, choice.winner);
  const Hypothesis* alternative = nullptr;
  for (const HypothesisId rival : strongestFirst(board, board.everyRival(choice.carried_by)))
    if (alternative == nullptr && std::find(dependent.begin(), dependent.end(), rival) == dependent.end())
      alternative = &board.get(rival);
  choice.carrier_advantages = advantagesOf(board.get(choice.carried_by), alternative);
}

bool wasDismissed(const Hypothesis& hypothesis) {
  double objections = 0;
  for (const Evidence& term : hypothesis.evidence)
    if (term.log_odds < 0 && term.source != hypothesis.author) objections -= term.log_odds;
  return hypothesis.outcome.status == Status::kTooWeak && hypothesis.outcome.standing + objections > 0;
}

}  // namespace

std::vector<Advantage> advantagesOf(const Hypothesis& winner, const Hypothesis* loser) {
  std::map<std::string, double> sums;
  double support = 0;
  const auto count = [&](const Hypothesis& side, double sign) {
    for (const Evidence& term : side.evidence) sums[term.name] += sign * term.log_odds;
    support += sign * (side.outcome.standing - side.belief);
  };
  count(winner, 1);
  if (loser != nullptr) count(*loser, -1);
  std::vector<Advantage> advantages{{support > 0 ? "likelier signs" : "less likely signs", support}};
  for (const auto& [name, sum] : sums) advantages.push_back({name, sum, winner.evidenceNamed(name) == 0});
  std::erase_if(advantages, [](const Advantage& each) { return std::abs(each.log_odds) < kWorthMention; });
  std::stable_sort(advantages.begin(), advantages.end(),
                   [](const Advantage& a, const Advantage& b) { return std::abs(a.log_odds) > std::abs(b.log_odds); });
  return advantages;
}

std::vector<HypothesisId> strongestFirst(const BoardView& board, std::span<const HypothesisId> ids) {
  const auto rank = [&](HypothesisId id) {
    const Hypothesis& h = board.get(id);
    return std::tuple(!h.accepted(), !h.live, -h.outcome.standing, id);
  };
  std::vector<HypothesisId> sorted(ids.begin(), ids.end());
  std::sort(sorted.begin(), sorted.end(), [&](HypothesisId a, HypothesisId b) { return rank(a) < rank(b); });
  return sorted;
}

Choice choiceBetween(const Board& board, const Hypothesis& winner, const Hypothesis* loser) {
  Choice choice;
  choice.winner = winner.id;
  choice.margin = winner.outcome.standing;
  if (loser != nullptr) {
    choice.loser = loser->id;
    choice.margin -= loser->outcome.standing;
  }
  choice.advantages = advantagesOf(winner, loser);
  if (!winner.outcome.favoured && choice.margin <= 0) explainOverturn(board, choice);
  return choice;
}

Choice choiceOf(const Board& board, const Hypothesis& winner) {
  const std::vector<HypothesisId> rivals = strongestFirst(board, board.rivals(winner.id));
  return choiceBetween(board, winner, rivals.empty() ? nullptr : &board.get(rivals.front()));
}

GoalStory storyOf(const Board& board, HypothesisId goal) {
  GoalStory story{goal, {}, {}};
  for (const Decision& decision : board.decisions()) {
    if (decision.focus != goal) continue;
    if (decision.action == Action::kAnswer || (decision.action == Action::kGiveUp && decision.text == kFoundNothing))
      story.asked.emplace_back(decision.source);
    else if (decision.action == Action::kGiveUp && decision.hypothesis == goal)
      story.passed_over.push_back(decision);
    if (decision.action == Action::kPost || decision.action == Action::kWeigh) story.answers.push_back(decision);
  }
  return story;
}

BarArgument argueBar(const Board& board, const Bars& bars, const BarEntry& bar) {
  BarArgument argument;
  argument.bar = &bar;
  argument.readings = strongestFirst(board, board.everyClaimant({"reading", bar.report.bar}));
  for (int id = 1; id <= board.size(); ++id) {
    const Hypothesis& h = board.get({id});
    if (bars.holding(h) != &bar || (!argument.readings.empty() && h.id == argument.readings.front())) continue;
    if (h.isGoal())
      argument.goals.push_back(storyOf(board, h.id));
    else if (wasDismissed(h))
      argument.dismissed.push_back(h.id);
    else if (h.accepted() && (!h.outcome.favoured || !board.rivals(h.id).empty()))
      argument.choices.push_back(choiceOf(board, h));
  }
  std::stable_sort(argument.choices.begin(), argument.choices.end(), [](const Choice& a, const Choice& b) {
    return std::pair(!a.carried_by, a.margin) < std::pair(!b.carried_by, b.margin);
  });
  for (const HypothesisId id : shapingOf(board, bar.report.bar))
    argument.shaping.push_back(choiceOf(board, board.get(id)));
  return argument;
}

}  // namespace tafel
