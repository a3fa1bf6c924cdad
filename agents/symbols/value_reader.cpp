#include "agents/catalog.hpp"
#include "knowledge/value_parameters.hpp"
#include "knowledge/values.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Posts the rival values of each chord and rest, from its heads, beams or flags, dots and size.
class ValueReader : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "values",
            .summary = "reads the value of each chord and rest from heads, beams, flags and dots",
            .wakes = {on<Chord>(), on<Rest>(), on<BeamGroup>(), on<Dot>(kOnPosted | kOnEvidence)},
            .scope = Scope::kFrame,
            .reads = kinds<Chord, Rest, Head, StemTip, RestSign, Dot, BeamGroup>(),
            .posts = kinds<PrintedValue>(),
            .uses = valueParameters(),
            .parameters = {
                {"margin", 4.5, unit::kLogOdds.from(0), "A value that is further behind the best is not posted."},
            }};
  }

  explicit ValueReader(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  ValueWeights weights_;
};

ValueReader::ValueReader(const Settings& settings) : weights_(settings) {}

void ValueReader::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  proposeValues(board, focus, weights_, out);
}

}  // namespace

Catalog::Entry valueReaderSource() { return Catalog::entryFor<ValueReader>(); }

}  // namespace tafel
