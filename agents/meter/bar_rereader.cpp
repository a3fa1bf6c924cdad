#include "agents/meter/bar_rereader.hpp"

#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {

BarRereader::BarRereader(const Settings& settings) : weights_(settings), effort_(settings) {}

Declaration BarRereader::declare() const {
  return {.name = std::string(kName),
          .summary = "reads a bar that misses its meter again, overturning values and symbols where that pays",
          .wakes = {on<BarMissesMeter>()},
          .reads = kinds<BarMissesMeter, BarMeter, Chord, Rest, PrintedValue, BeamGroup>(),
          .posts = kinds<BarReading, StrayInk>()};
}

void BarRereader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto goal = board.get<BarMissesMeter>(focus);
  if (board.get(goal->reading).author == kName) return;  // its own answer is the best that it can do
  const auto bar = board.get<Bar>(goal->bar);
  const rhythm::Figures figures(board, bar);
  proposeReadings(board, bar, rhythm::Choices::kAllRivals, weights_, effort_, &figures, out);
}

}  // namespace tafel
