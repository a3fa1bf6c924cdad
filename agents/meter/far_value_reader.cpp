#include "agents/meter/far_value_reader.hpp"

#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {

FarValueReader::FarValueReader(const Settings& settings) : weights_(settings) {}

Declaration FarValueReader::declare() const {
  return {.name = std::string(kName),
          .summary = "offers unlikely values for a bar that misses its meter",
          .wakes = {on<BarMissesMeter>()},
          .reads = kinds<BarMissesMeter, Chord, Rest>(),
          .posts = kinds<PrintedValue>()};
}

void FarValueReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  proposeValues(board, board.get(focus).place, weights_, out);
}

}  // namespace tafel
