#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/rhythm/model/forecast.hpp"
#include "knowledge/rhythm/parameters.hpp"

namespace tafel {
namespace {

/// Weighs every reading of a bar by the bar model's forecast, whoever posted it.
class ForecastWitness : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "model-witness",
            .summary = "weighs a bar's readings by what the bar model expects",
            .wakes = {on<RhythmForecast>(), on<BarReading>()},
            .reads = kinds<RhythmForecast, BarReading, BarMeter>(),
            .weighs = kinds<BarReading>(),
            .uses = rhythm::sharedParameters()};
  }

  explicit ForecastWitness(const Settings& settings) : weights_(settings) {}

  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope /*scope*/) const override {
    const HypothesisId bar = changed.claims.front().about;
    if (board.everyClaimant(forecastOf(bar)).empty()) return {};
    return {bar};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override {
    const auto packed = board.winner<RhythmForecast>(forecastOf(focus));
    const auto meter = board.winner<BarMeter>(meterOf(focus));
    if (!packed || !meter) return;
    const rhythm::Forecast forecast(*packed);
    for (const Ref<BarReading>& reading : board.claimants<BarReading>(readingOf(focus))) {
      const rhythm::Terms terms = forecast.weigh(*reading, meter->meter, weights_);
      for (const rhythm::Rule& rule : rhythm::rules())
        if (const double odds = rounded(terms[rule.factor]); odds != 0)
          out.weigh(reading, std::string(rule.name), odds, packed);
    }
  }

 private:
  rhythm::Weights weights_;
};

}  // namespace

Catalog::Entry forecastWitnessSource() { return Catalog::entryFor<ForecastWitness>(); }

}  // namespace tafel
