#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/rhythm/habits.hpp"
#include "knowledge/rhythm/parameters.hpp"
#include "knowledge/rhythm/questions.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// Excuses, in the readings of a questioned bar, what the print does throughout. A habit that changes later reaches a
/// bar only when that is read again, so that one verdict does not stir up the whole piece.
class HabitWitness : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "same-habits",
            .summary = "weighs a questioned bar's readings by the habits of the print",
            .wakes = {on<BarMissesMeter>(), on<UnlikelyRhythm>(), on<BarReading>()},
            .reads = kinds<BarMissesMeter, UnlikelyRhythm, BarReading, PrintHabit>(),
            .weighs = kinds<BarReading>(),
            .worth = {.errors_removed = 0.05, .steps = 1},
            .uses = rhythm::sharedParameters()};
  }

  explicit HabitWitness(const Settings& settings) : weights_(settings) {}

  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope /*scope*/) const override {
    return rhythm::questionedBarOf(board, changed);
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override {
    for (const Ref<PrintHabit>& habit : board.accepted<PrintHabit>()) {
      const rhythm::Excuse& excuse = rhythm::excuseFor(habit->liberty);
      for (const Ref<BarReading>& reading : board.claimants<BarReading>(readingOf(focus))) {
        const double cost = std::max(0.0, excuse.costTo(board, reading.hypothesis()));
        const double amount = excuse.amountFor(cost, habit->strength, weights_);
        if (const double odds = rounded(weights_[excuse.factor] * amount); odds != 0)
          out.weigh(reading, std::string(nameOf(excuse.factor)), odds, habit);
      }
    }
  }

 private:
  rhythm::Weights weights_;
};

}  // namespace

Catalog::Entry habitWitnessSource() { return Catalog::entryFor<HabitWitness>(); }

}  // namespace tafel
