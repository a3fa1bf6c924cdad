#include "agents/meter/bar_reader.hpp"

#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {

BarReader::BarReader(const Settings& settings) : weights_(settings), effort_(settings) {}

Declaration BarReader::declare() const {
  return {.name = std::string(kName),
          .summary = "reads each bar's onsets, tuplets and voices from the likeliest symbols",
          .wakes = {on<BarMeter>(kOnStatus), on<BarLengths>(kOnStatus)},
          .reads = kinds<Bar, BarMeter, Chord, Rest, PrintedValue, BeamGroup>(),
          .posts = kinds<BarReading>()};
}

std::vector<HypothesisId> BarReader::foci(const BoardView& /*board*/, const Hypothesis& changed,
                                          Scope /*scope*/) const {
  return {changed.claims.front().about};
}

void BarReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  proposeReadings(board, board.get<Bar>(focus), rhythm::Choices::kFirstOnly, weights_, effort_, nullptr, out);
}

}  // namespace tafel
