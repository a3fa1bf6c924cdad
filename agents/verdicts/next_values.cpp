#include "agents/catalog.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/value_parameters.hpp"
#include "knowledge/values.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Offers further values for a chord or rest when a person has refuted one.
class NextValues : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "next-values",
            .summary = "offers further values in place of one that a person has refuted",
            .wakes = {on<PrintedValue>(kOnVerdict)},
            .reads = kinds<Chord, Rest>(),
            .posts = kinds<PrintedValue>(),
            .runs_on_losers = true,
            .uses = valueParameters(),
            .parameters = {
                {"margin", 50, unit::kLogOdds.from(0), "A value that is further behind the best is not posted."},
            }};
  }

  explicit NextValues(const Settings& settings);
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  ValueWeights weights_;
};

NextValues::NextValues(const Settings& settings) : weights_(settings) {}

std::vector<HypothesisId> NextValues::foci(const BoardView& /*board*/, const Hypothesis& changed,
                                           Scope /*scope*/) const {
  if (changed.verdict != Verdict::kRefuted) return {};
  return {Ref<PrintedValue>(changed)->symbol};
}

void NextValues::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  proposeValues(board, board.get(focus).place, weights_, out);
}

}  // namespace

Catalog::Entry nextValuesSource() { return Catalog::entryFor<NextValues>(); }

}  // namespace tafel
