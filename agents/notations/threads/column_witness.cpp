#include <algorithm>
#include <set>

#include "agents/catalog.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/threads.hpp"

namespace tafel {
namespace {

/// What one thread joins down through the staves begins together.
class ColumnWitness : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "column-witness",
            .summary = "doubts the readings of a bar in which notes that stand above one another do not begin together",
            .wakes = {on<BarReading>(), on<ColumnThread>()},
            .scope = Scope::kFrame,
            .reads = kinds<BarReading, ColumnThread>(),
            .weighs = kinds<BarReading>(),
            .parameters = {
                {"broken_column", -1.5, unit::kLogOdds,
                 "Counts against a reading for each column whose notes it does not begin together."},
            }};
  }

  explicit ColumnWitness(const Settings& settings) : broken_column_(settings.number("broken_column")) {}
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double broken_column_;
};

/// A rest that fills its bar stands in the middle of it, and a grace note before its time.
bool breaks(const BarReading& reading, const ColumnThread& column) {
  std::set<Duration> onsets;
  for (const TimedEvent& event : reading.events)
    if (!event.whole_bar && !event.grace && std::ranges::count(column.events, event.symbol) > 0)
      onsets.insert(event.onset);
  return onsets.size() > 1;
}

void ColumnWitness::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  for (const Ref<BarReading>& reading : board.all<BarReading>(focus)) {
    std::vector<Ref<ColumnThread>> broken = board.all<ColumnThread>(reading.place());
    std::erase_if(broken, [&](const Ref<ColumnThread>& column) { return !breaks(*reading, *column); });
    if (!broken.empty())
      out.weigh(reading, "broken-columns", broken_column_ * static_cast<double>(broken.size()), broken.front());
  }
}

}  // namespace

Catalog::Entry columnWitnessSource() { return Catalog::entryFor<ColumnWitness>(); }

}  // namespace tafel
