#include "agents/catalog.hpp"
#include "knowledge/networks/bar_network.hpp"
#include "knowledge/rhythm/model/forecast.hpp"
#include "knowledge/rhythm/proposal.hpp"
#include "knowledge/vocabulary/primitives.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Says what rhythm a bar that looks like this usually has. It is a second look: the first reading is made without it.
class BarForecaster : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "bar-model",
            .summary = "asks a learned model for the values, tuplets and order of each bar's notes",
            .wakes = {on<BarMeter>(kOnStatus), on<BarLengths>(kOnStatus)},
            .timing = Timing::kCritic,
            .reads = kinds<Bar, BarMeter, Chord, Rest, PrintedValue, BeamGroup, Dot, Digit>(),
            .posts = kinds<RhythmForecast>(),
            .parameters = {
                {"model", "knowledge/networks/bar_model/bar-model.json",
                 "The description of the network; its weights lie beside it."},
                {"most_symbols", 300, unit::count("chords and rests"),
                 "A bar with more is left to the rules, since the model's time grows with the square."},
            }};
  }

  explicit BarForecaster(const Settings& settings)
      : network_(settings.file("model")), most_symbols_(settings.integer("most_symbols")) {}

  std::vector<HypothesisId> foci(const BoardView& /*board*/, const Hypothesis& changed,
                                 Scope /*scope*/) const override {
    return {changed.claims.front().about};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override {
    const auto bar = board.get<Bar>(focus);
    const auto meter = board.winner<BarMeter>(meterOf(bar));
    if (!meter) return;
    const rhythm::BarEvents events = printedEventsOf(board, bar, rhythm::Choices::kAllRivals);
    if (events.events.empty() || std::ssize(events.events) > most_symbols_) return;
    out.post(forecastFor(network_, board, bar, events, rhythm::frameOf(*meter)), bar.place()).claims(forecastOf(bar));
  }

 private:
  BarNetwork network_;
  int most_symbols_;
};

}  // namespace

Catalog::Entry barForecasterSource() { return Catalog::entryFor<BarForecaster>(); }

}  // namespace tafel
