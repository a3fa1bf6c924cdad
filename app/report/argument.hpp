#pragma once

#include <string>
#include <vector>

#include "app/report/bars.hpp"
#include "blackboard/board.hpp"

namespace tafel {

/// Less evidence would be printed as 0.0.
inline constexpr double kWorthMention = 0.05;

/// How much more a named piece of evidence gives to the winner than to the loser.
struct Advantage {
  std::string name;
  double log_odds = 0;
  bool losers = false;  // only the loser has the term, so its value there is the opposite
};

/// An accepted hypothesis that had a rival, or that would have been too weak alone.
struct Choice {
  HypothesisId winner;
  HypothesisId loser;  // its strongest rival, if it has one
  double margin = 0;   // of standing, over the loser or over 0
  std::vector<Advantage> advantages;
  /// If the winner lost at its own level: the higher hypothesis that rests on it and carried it, and that one's
  /// advantages over its best alternative.
  HypothesisId carried_by;
  std::vector<Advantage> carrier_advantages;
};

struct GoalStory {
  HypothesisId goal;
  std::vector<std::string> asked;       // the sources that were given it
  std::vector<Decision> answers;        // what they posted and weighed
  std::vector<Decision> passed_over{};  // why other sources were not given it
};

/// Why a bar was read as it was.
struct BarArgument {
  const BarEntry* bar = nullptr;
  std::vector<HypothesisId> readings;   // the winner, the live rivals by standing, then those withdrawn
  std::vector<Choice> choices;          // the overturned first, then the closest
  std::vector<HypothesisId> dismissed;  // too weak only because another source spoke against them
  std::vector<GoalStory> goals;
  std::vector<Choice> shaping{};  // its meter, parts, voices, ties and the like, however clear they are
};

BarArgument argueBar(const Board& board, const Bars& bars, const BarEntry& bar);

Choice choiceBetween(const Board& board, const Hypothesis& winner, const Hypothesis* loser);
/// Against its strongest rival.
Choice choiceOf(const Board& board, const Hypothesis& winner);

/// The largest first. What the two pay for resting on losers is the term "likelier signs" or "less likely signs".
std::vector<Advantage> advantagesOf(const Hypothesis& winner, const Hypothesis* loser);

/// The accepted first, then the live by standing, then those withdrawn.
std::vector<HypothesisId> strongestFirst(const BoardView& board, std::span<const HypothesisId> ids);

GoalStory storyOf(const Board& board, HypothesisId goal);

}  // namespace tafel
