#include "knowledge/rhythm/habits.hpp"

#include <algorithm>

#include "blackboard/verdict.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel::rhythm {
namespace {

double costOfHollowing(const BoardView& board, const Hypothesis& reading) {
  double cost = 0;
  for (const Ref<PrintedValue>& taken : board.supportOf<PrintedValue>(reading.id)) {
    if (taken.favoured() || !board.get<Chord>(taken->symbol)) continue;
    for (const Ref<PrintedValue>& seen : board.claimants<PrintedValue>(valueOf(taken->symbol))) {
      const double lead = seen.belief() - taken.belief();
      if (seen.favoured() && hollowsHead(seen->value, taken->value) && lead < kVerdictOdds / 2) cost += lead;
    }
  }
  return cost;
}

}  // namespace

std::span<const Excuse> excuses() {
  static const std::vector<Excuse> all{
      {Liberty::kAlignment, kHabitAlignment, {kOutOfLine, kAlignedInSequence, kOutOfOrder}, 0.1},
      {Liberty::kSpacing, kHabitSpacing, {kTooNarrow, kTooWide}, 0.08},
      {Liberty::kOmittedRests, kHabitRests, {kVoiceEnters, kStaffEnters, kVoiceLeaves, kStaffFallsSilent}, 0.1},
      {Liberty::kTuplets, kHabitTuplets, {kTriplet, kAnotherTriplet, kTupletUnprinted, kDupletUnprinted}, 0.15},
      {Liberty::kSmallNotes, kHabitSmallNotes, {kSmallInTime, kSmallBothWays}, 0.01},
      {Liberty::kFilledHeads, kHabitFilledHeads, {}, 0},
  };
  return all;
}

const Excuse& excuseFor(Liberty liberty) { return *std::ranges::find(excuses(), liberty, &Excuse::liberty); }

double Excuse::costTo(const BoardView& board, const Hypothesis& reading) const {
  if (liberty == Liberty::kFilledHeads) return costOfHollowing(board, reading);
  double cost = 0;
  for (const Factor rule : broken) cost -= reading.evidenceNamed(nameOf(rule));
  return cost;
}

double Excuse::costIn(const Terms& terms) const {
  double cost = 0;
  for (const Factor rule : broken) cost -= terms[rule];
  return cost;
}

double Excuse::amountFor(double cost, double strength, const Weights& weights) const {
  return cost * (weights[factor] * strength > 1 ? 1 / weights[factor] : strength);
}

}  // namespace tafel::rhythm
