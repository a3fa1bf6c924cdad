#include "agents/verdicts/next_readings.hpp"

#include <algorithm>

#include "blackboard/verdict.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

int refutedReadings(const BoardView& board, HypothesisId bar) {
  const auto refuted = [&](HypothesisId id) { return board.get(id).verdict == Verdict::kRefuted; };
  return static_cast<int>(std::ranges::count_if(board.everyClaimant(readingOf(bar)), refuted));
}

}  // namespace

NextReadings::NextReadings(const Settings& settings) : weights_(settings), effort_(settings) {}

Declaration NextReadings::declare() const {
  return {.name = std::string(kName),
          .summary = "offers further readings of a bar in place of one that a person has refuted",
          .wakes = {on<BarReading>(kOnVerdict), on<BarMeter>(kOnStatus), on<BarLengths>(kOnStatus)},
          .reads = kinds<Bar, BarMeter, BarReading, Chord, Rest, PrintedValue, BeamGroup>(),
          .posts = kinds<BarReading, StrayInk>()};
}

std::vector<HypothesisId> NextReadings::foci(const BoardView& board, const Hypothesis& changed, Scope /*scope*/) const {
  const HypothesisId bar = changed.claims.front().about;
  if (refutedReadings(board, bar) == 0) return {};
  return {bar};
}

void NextReadings::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  rhythm::Effort effort = effort_;
  effort.readings += refutedReadings(board, focus);
  proposeReadings(board, board.get<Bar>(focus), rhythm::Choices::kAllRivals, weights_, effort, nullptr, out);
}

}  // namespace tafel
