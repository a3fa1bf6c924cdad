// A reading is likely if the bar model expects its values, onsets and order.

#include "knowledge/rhythm/scorers/forecast.hpp"

#include <algorithm>

#include "knowledge/rhythm/model/offers.hpp"
#include "knowledge/rhythm/scorer.hpp"

namespace tafel::rhythm {
namespace {

constexpr double kLikelyRelation = -2;  // the logarithm of a chance

class ForecastRules : public Scorer {
 public:
  ForecastRules(const RhythmForecast& packed, const std::vector<Event>& events) : forecast_(packed) {
    for (const Event& event : events) symbols_.push_back(forecast_.indexOf(event.symbol));
  }

  void widen(const Meter& meter, std::vector<Event>& events) const {
    offerLikelyValues(forecast_, symbols_, events);
    offerLikelyTuplets(forecast_, symbols_, meter, events);
  }

 private:
  /// Calls `visit(symbol, span)` for the events that take time among the latest few.
  template <class Visit>
  void eachRecent(const Problem& problem, const SearchState& state, int event, const Visit& visit) const {
    for (const Trail* step = state.trail(); step != nullptr && event - step->event <= Forecast::kWindow;
         step = step->before) {
      const Placement& placed = step->placement;
      if (placed.line < 0) continue;
      const Ticks length = scaled(problem.event(step->event).options[placed.option].length, placed.tuplet);
      visit(symbols_[step->event], TimeSpan{placed.onset, placed.onset + length});
    }
  }

  void weighOption(const Problem& problem, int event, const Option& option, Terms& terms) const override {
    if (symbols_[event] >= 0) forecast_.weighUse(symbols_[event], option.use, option.value, problem.weights, terms);
  }

  void weighTimed(const Move& move, Terms& terms) const override {
    const Problem& problem = move.problem;
    const int symbol = symbols_[move.index];
    if (symbol < 0 || !problem.frame.meter) return;
    forecast_.weighTime(symbol, {move.onset(), move.end()}, move.placement.tuplet, problem.beat, problem.length(),
                        problem.weights, terms);
    double order = 0;
    eachRecent(problem, move.state, move.index,
               [&](int left, TimeSpan span) { order += forecast_.orderOdds(left, span, symbol, move.onset()); });
    terms.add(problem.weights, kModelOrder, order);
  }

  void suggestOnsets(const Problem& problem, const SearchState& state, int event,
                     std::vector<Ticks>& onsets) const override {
    const auto suggest = [&](int left, Relation relation, Ticks time) {
      if (forecast_.relationOdds(left, symbols_[event], relation) > kLikelyRelation &&
          std::ranges::find(onsets, time) == onsets.end())
        onsets.push_back(time);
    };
    eachRecent(problem, state, event, [&](int left, TimeSpan span) {
      suggest(left, Relation::kTogether, span.onset);
      suggest(left, Relation::kAtItsEnd, span.end);
    });
  }

  Forecast forecast_;
  std::vector<int> symbols_;  // the forecast's index of each event
};

}  // namespace

void followForecast(const RhythmForecast& packed, const Meter& meter, BarEvents& bar) {
  const auto rules = std::make_shared<const ForecastRules>(packed, bar.events);
  rules->widen(meter, bar.events);
  bar.guides.push_back(rules);
}

}  // namespace tafel::rhythm
