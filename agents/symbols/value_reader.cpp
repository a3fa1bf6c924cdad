#include "agents/symbols/value_reader.hpp"

#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {

ValueReader::ValueReader(const Settings& settings) : weights_(settings) {}

Declaration ValueReader::declare() const {
  return {.name = std::string(kName),
          .summary = "reads the value of each chord and rest from heads, beams, flags and dots",
          .wakes = {on<Chord>(), on<Rest>(), on<BeamGroup>(), on<Dot>(kOnPosted | kOnEvidence)},
          .scope = Scope::kFrame,
          .reads = kinds<Chord, Rest, Head, StemTip, RestSign, Dot, BeamGroup>(),
          .posts = kinds<PrintedValue>()};
}

void ValueReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  proposeValues(board, focus, weights_, out);
}

}  // namespace tafel
