#include <cmath>

#include "agents/catalog.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/rhythm/habits.hpp"
#include "knowledge/rhythm/model/forecast.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/forecast.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {
namespace {

constexpr double kStepsOfStrength = 10;  // few, so that one more bar seldom changes a habit

constexpr double kClearlyHollow = 4;       // log-odds
constexpr double kPlainlyBlack = -5;       // log-odds
constexpr double kNeutralHalves = 3;       // clear half notes that are counted in
constexpr double kLikelyHalf = 0.5;        // chance
constexpr double kFilledThroughout = 0.5;  // share
constexpr double kSeldomFilled = 0.15;     // share
constexpr double kNeverFilled = -1;        // the strength for a print whose half notes are all clear

/// How far the half notes lack a clear hollow: up to 1, and below 0 if all have one. A head that has filled in wholly
/// keeps its bar from being sure, so this counts every head that the bar model takes for a half note's.
double filledShare(const BoardView& board) {
  double halves = kNeutralHalves, filled = 0;
  for (const Ref<RhythmForecast>& packed : board.accepted<RhythmForecast>()) {
    const rhythm::Forecast forecast(*packed);
    for (const HypothesisId symbol : packed->symbols) {
      const int index = forecast.indexOf(symbol);
      const auto isHalf = [&](int dots) { return forecast.valueOdds(index, {1, dots}) > std::log(kLikelyHalf); };
      if (index < 0 || !(isHalf(0) || isHalf(1))) continue;
      for (const Ref<Head>& head : board.supportOf<Head>(symbol)) {
        if (hollowOdds(*head) < kPlainlyBlack) continue;  // more likely a quarter whose rest is left out
        ++halves;
        filled += hollowOdds(*head) < kClearlyHollow ? 1 : 0;
      }
    }
  }
  const double share = filled / halves, known = 1 - kNeutralHalves / halves;
  return std::min(1.0, share / kFilledThroughout) + kNeverFilled * known * std::max(0.0, 1 - share / kSeldomFilled);
}

/// Measures, on the bars that are sure, which liberties the print takes.
class HabitFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "habits",
            .summary =
                "measures on the sure bars how freely the print aligns, spaces, omits rests, has tuplets and fills its "
                "heads",
            .wakes = {on<RhythmForecast>(), on<BarReading>(kOnVerdict)},
            .timing = Timing::kCritic,
            .scope = Scope::kPiece,
            .reads = kinds<Bar, BarReading, RhythmForecast, Head>(),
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
      for (const Ref<BarReading>& reading : readings) cost += excuse.costTo(board, reading.hypothesis()) / symbols;
      const double exact = excuse.liberty == Liberty::kFilledHeads ? filledShare(board)
                           : cost > 0                              ? cost / (cost + excuse.usual_cost)
                                                                   : 0;
      if (const double strength = std::round(kStepsOfStrength * exact) / kStepsOfStrength; strength != 0)
        out.post(PrintHabit{excuse.liberty, strength}).evidence("shown-by-sure-bars", 1);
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
