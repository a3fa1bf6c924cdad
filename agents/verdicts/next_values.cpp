#include "agents/verdicts/next_values.hpp"

#include "blackboard/verdict.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {

NextValues::NextValues(const Settings& settings) : weights_(settings) {}

Declaration NextValues::declare() const {
  return {.name = std::string(kName),
          .summary = "offers further values in place of one that a person has refuted",
          .wakes = {on<PrintedValue>(kOnVerdict)},
          .reads = kinds<Chord, Rest>(),
          .posts = kinds<PrintedValue>(),
          .runs_on_losers = true};
}

std::vector<HypothesisId> NextValues::foci(const BoardView& /*board*/, const Hypothesis& changed,
                                           Scope /*scope*/) const {
  if (changed.verdict != Verdict::kRefuted) return {};
  return {Ref<PrintedValue>(changed)->symbol};
}

void NextValues::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  proposeValues(board, board.get(focus).place, weights_, out);
}

}  // namespace tafel
