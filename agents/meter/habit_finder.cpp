#include <cmath>

#include "agents/catalog.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/rhythm/habits.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/forecast.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {
namespace {

constexpr double kStepsOfStrength = 10;  // few, so that one more bar seldom changes a habit

/// Measures, on the bars that are sure, which liberties the print takes.
class HabitFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "habits",
            .summary = "measures on the sure bars how freely the print aligns, spaces, omits rests and has tuplets",
            .wakes = {on<RhythmForecast>(), on<BarReading>(kOnVerdict)},
            .timing = Timing::kCritic,
            .scope = Scope::kPiece,
            .reads = kinds<Bar, BarReading, RhythmForecast>(),
            .posts = kinds<PrintHabit>(),
            .parameters = {
                {"sure", 0.4, unit::kLogOdds.from(0),
                 "A bar is sure if it fits, and the bar model has less against it for each chord and rest."},
                {"neutral_symbols", 50, unit::count("chords and rests").from(1),
                 "So many that take no liberty are counted in, so that a few bars make no habit."},
            }};
  }

  explicit HabitFinder(const Settings& settings)
      : sure_(settings.number("sure")), neutral_symbols_(settings.number("neutral_symbols")) {}

  void run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const override {
    std::vector<Ref<BarReading>> readings;
    double symbols = neutral_symbols_;
    for (const Ref<Bar>& bar : board.accepted<Bar>()) {
      const auto reading = sureReadingOf(board, bar);
      if (!reading) continue;
      readings.push_back(reading);
      symbols += static_cast<double>(reading->events.size());
    }
    for (const rhythm::Excuse& excuse : rhythm::excuses()) {
      double cost = 0;
      for (const Ref<BarReading>& reading : readings) cost += excuse.costTo(reading.hypothesis()) / symbols;
      const double strength = std::round(kStepsOfStrength * cost / (cost + excuse.usual_cost)) / kStepsOfStrength;
      if (cost > 0 && strength > 0) out.post(PrintHabit{excuse.liberty, strength}).evidence("shown-by-sure-bars", 1);
    }
  }

 private:
  /// A pinned reading, or else one that the bar model agrees with.
  Ref<BarReading> sureReadingOf(const BoardView& board, const Ref<Bar>& bar) const {
    const auto reading = board.winner<BarReading>(readingOf(bar));
    if (!reading || reading.hypothesis().verdict == Verdict::kPinned) return reading;
    const double surprise = rhythm::strainOf(reading.hypothesis(), {rhythm::Topic::kModel});
    const bool agreed =
        board.winner<RhythmForecast>(forecastOf(bar)) && surprise < sure_ * static_cast<double>(reading->events.size());
    return reading->fits && agreed ? reading : Ref<BarReading>();
  }

  double sure_;
  double neutral_symbols_;
};

}  // namespace

Catalog::Entry habitFinderSource() { return Catalog::entryFor<HabitFinder>(); }

}  // namespace tafel
