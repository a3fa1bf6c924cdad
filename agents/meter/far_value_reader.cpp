#include "agents/catalog.hpp"
#include "knowledge/value_parameters.hpp"
#include "knowledge/values.hpp"
#include "knowledge/vocabulary/forecast.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// For a questioned bar, posts the values that were too unlikely to post at first.
class FarValueReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "far-values",
            .summary = "offers unlikely values for a questioned bar",
            .wakes = {on<BarMissesMeter>(), on<UnlikelyRhythm>()},
            .reads = kinds<BarMissesMeter, UnlikelyRhythm, Chord, Rest>(),
            .posts = kinds<PrintedValue>(),
            .worth = {.errors_removed = 0.1, .steps = 13},
            .uses = valueParameters(),
            .parameters = {
                {"margin", 10, unit::kLogOdds.from(0), "A value that is further behind the best is not posted."},
            }};
  }

  explicit FarValueReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  ValueWeights weights_;
};

FarValueReader::FarValueReader(const Settings& settings) : weights_(settings) {}

void FarValueReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  proposeValues(board, board.get(focus).place, weights_, out);
}

}  // namespace

Catalog::Entry farValueReaderSource() { return Catalog::entryFor<FarValueReader>(); }

}  // namespace tafel
