// What a print does all the time is no surprise in one more bar.

#include "knowledge/rhythm/scorers/habits.hpp"

#include "knowledge/rhythm/habits.hpp"
#include "knowledge/rhythm/scorer.hpp"

namespace tafel::rhythm {
namespace {

/// It comes after the rules that it excuses, so the terms already hold what they have cost.
class HabitRules : public Scorer {
 public:
  explicit HabitRules(const std::vector<Ref<PrintHabit>>& habits) {
    for (const Ref<PrintHabit>& habit : habits) habits_.emplace_back(&excuseFor(habit->liberty), habit->strength);
  }

 private:
  void catchUp(const Weights& weights, Terms& terms) const {
    for (const auto& [excuse, strength] : habits_)
      if (const double cost = excuse->costIn(terms); cost > 0 && weights[excuse->factor] != 0)
        terms.add(weights, excuse->factor,
                  excuse->amountFor(cost, strength, weights) - terms[excuse->factor] / weights[excuse->factor]);
  }

  void weighOption(const Problem& problem, int event, const Option& option, Terms& terms) const override {
    const Event& self = problem.event(event);
    if (self.rest || self.value_given || !hollowsHead(self.options.front().value, option.value)) return;
    for (const auto& [excuse, strength] : habits_)
      if (excuse->liberty == Liberty::kFilledHeads)
        terms.add(problem.weights, excuse->factor,
                  excuse->amountFor(self.options.front().odds - option.odds, strength, problem.weights));
  }

  void weighTimed(const Move& move, Terms& terms) const override { catchUp(move.problem.weights, terms); }
  void weighEnd(const Problem& problem, const SearchState& /*state*/, Terms& terms) const override {
    catchUp(problem.weights, terms);
  }

  std::vector<std::pair<const Excuse*, double>> habits_;
};

}  // namespace

void followHabits(const BoardView& board, BarEvents& bar) {
  if (const auto habits = board.accepted<PrintHabit>(); !habits.empty())
    bar.guides.push_back(std::make_shared<const HabitRules>(habits));
}

}  // namespace tafel::rhythm
