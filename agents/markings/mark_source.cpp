#include "agents/markings/mark_source.hpp"

#include "agents/markings/system_notes.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {

Declaration MarkSource::onNotes(Declaration own) {
  own.wakes.push_back(on<BarReading>(kOnStatus));
  own.timing = Timing::kQuiescence;
  own.scope = Scope::kFrame;
  for (std::string& kind : kinds<Strip, Bar, BarReading, Chord, Rest>()) own.reads.push_back(std::move(kind));
  return own;
}

std::vector<HypothesisId> MarkSource::stripAndPrevious(const BoardView& board, const Hypothesis& changed) {
  const auto strip = board.get<Strip>(changed.place.frame);
  if (!strip) return {};
  if (const Ref<Strip> previous = neighbourOf(board, strip, -1)) return {previous, strip};
  return {strip};
}

}  // namespace tafel
