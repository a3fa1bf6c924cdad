#include <algorithm>

#include "agents/catalog.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/rhythm/parameters.hpp"
#include "knowledge/rhythm/proposal.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Offers further readings of a bar when a person has refuted one.
class NextReadings : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "next-readings",
        .summary = "offers further readings of a bar in place of one that a person has refuted",
        .wakes = {on<BarReading>(kOnVerdict), on<BarMeter>(kOnStatus), on<BarLengths>(kOnStatus)},
        .reads = kinds<Bar, BarMeter, BarReading, Chord, Rest, PrintedValue, BeamGroup>(),
        .posts = kinds<BarReading, StrayInk>(),
        .uses = rhythm::sharedParameters(),
        .parameters = {
            {"width", 200, unit::count("partial readings").from(1), "The most partial readings that the search keeps."},
            {"readings", 3, unit::count("readings"), "The most readings that are posted besides the refuted ones."},
            {"margin", 50, unit::kLogOdds.from(0), "A reading that is further behind the best is not posted."},
        }};
  }

  explicit NextReadings(const Settings& settings);
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  rhythm::Weights weights_;
  rhythm::Effort effort_;
};

int refutedReadings(const BoardView& board, HypothesisId bar) {
  const auto refuted = [&](HypothesisId id) { return board.get(id).verdict == Verdict::kRefuted; };
  return static_cast<int>(std::ranges::count_if(board.everyClaimant(readingOf(bar)), refuted));
}

NextReadings::NextReadings(const Settings& settings) : weights_(settings), effort_(settings) {}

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

}  // namespace

Catalog::Entry nextReadingsSource() { return Catalog::entryFor<NextReadings>(); }

}  // namespace tafel
