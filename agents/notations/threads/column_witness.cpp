#include "agents/notations/threads/column_witness.hpp"

#include <algorithm>
#include <set>

#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/threads.hpp"

namespace tafel {
namespace {

/// A rest that fills its bar stands in the middle of it, and a grace note before its time.
bool breaks(const BarReading& reading, const ColumnThread& column) {
  std::set<Duration> onsets;
  for (const TimedEvent& event : reading.events)
    if (!event.whole_bar && !event.grace && std::ranges::count(column.events, event.symbol) > 0)
      onsets.insert(event.onset);
  return onsets.size() > 1;
}

}  // namespace

Declaration ColumnWitness::declare() const {
  return {.name = std::string(kName),
          .summary = "doubts the readings of a bar in which notes that stand above one another do not begin together",
          .wakes = {on<BarReading>(), on<ColumnThread>()},
          .scope = Scope::kFrame,
          .reads = kinds<BarReading, ColumnThread>()};
}

void ColumnWitness::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  for (const Ref<BarReading>& reading : board.all<BarReading>(focus)) {
    std::vector<Ref<ColumnThread>> broken = board.all<ColumnThread>(reading.place());
    std::erase_if(broken, [&](const Ref<ColumnThread>& column) { return !breaks(*reading, *column); });
    if (!broken.empty())
      out.weigh(reading, "broken-columns", broken_column_ * static_cast<double>(broken.size()), broken.front());
  }
}

}  // namespace tafel
