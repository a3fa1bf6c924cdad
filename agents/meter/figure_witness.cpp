#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/rhythm/figures.hpp"
#include "knowledge/rhythm/parameters.hpp"
#include "knowledge/rhythm/questions.hpp"
#include "knowledge/rhythm/weights.hpp"

namespace tafel {
namespace {

/// Weighs the readings of a questioned bar by how like they are to the bars around it.
class FigureWitness : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "same-figure",
            .summary = "weighs a questioned bar's readings by the figures of the bars around it",
            .wakes = {on<BarMissesMeter>(), on<UnlikelyRhythm>(), on<BarReading>()},
            .reads = kinds<BarMissesMeter, UnlikelyRhythm, BarReading, BarMeter>(),
            .weighs = kinds<BarReading>(),
            .worth = {.errors_removed = 0.57, .steps = 10},
            .uses = rhythm::sharedParameters()};
  }

  explicit FigureWitness(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  rhythm::Weights weights_;
};

FigureWitness::FigureWitness(const Settings& settings) : weights_(settings) {}

std::vector<HypothesisId> FigureWitness::foci(const BoardView& board, const Hypothesis& changed,
                                              Scope /*scope*/) const {
  return rhythm::questionedBarOf(board, changed);
}

void FigureWitness::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const rhythm::Figures figures(board, board.get<Bar>(focus));
  for (const Ref<BarReading>& reading : board.claimants<BarReading>(readingOf(focus))) {
    rhythm::Terms terms;
    for (const TimedEvent& event : reading->events)
      if (event.grace)
        figures.weighGrace(weights_, terms);
      else if (!event.whole_bar)
        figures.weigh({event.staff, rhythm::ticksOf(event.onset), rhythm::ticksOf(event.duration())}, weights_, terms);
    for (const rhythm::Factor factor : {rhythm::kUnfamiliarFigure, rhythm::kFamiliarTuplet})
      if (const double odds = rounded(terms[factor]); odds != 0) out.weigh(reading, std::string(nameOf(factor)), odds);
  }
}

}  // namespace

Catalog::Entry figureWitnessSource() { return Catalog::entryFor<FigureWitness>(); }

}  // namespace tafel
