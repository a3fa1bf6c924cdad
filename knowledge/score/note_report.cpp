#include "knowledge/score/note_report.hpp"

#include "knowledge/odds.hpp"
#include "knowledge/rhythm/model/forecast.hpp"
#include "knowledge/score/confidence_weights.hpp"
#include "knowledge/score/examination.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

constexpr double kRivalScale = 4;  // log-odds by which a rival reading must lag to count e times less

/// The summed weight of the rival readings that would move the symbol, change its length or drop it.
double rivalTimings(const BoardView& board, HypothesisId bar, const Ref<BarReading>& winner, const TimedEvent& event) {
  double weight = 0;
  for (const Ref<BarReading>& rival : board.claimants<BarReading>(readingOf(bar))) {
    const auto same = std::ranges::find(rival->events, event.symbol, &TimedEvent::symbol);
    if (same == rival->events.end() || same->onset != event.onset || same->duration() != event.duration())
      weight += std::exp(std::min(0.0, rival.standing() - winner.standing()) / kRivalScale);
  }
  return weight;
}

double pitchDoubt(const BoardView& board, HypothesisId head) {
  const auto pitch = board.winner<NotePitch>(pitchOf(head));
  if (!pitch) return 1;
  double chances = doubtAbout(board, pitch.hypothesis()).chance;
  for (const HypothesisId id : board.dependents(head))
    if (const Hypothesis& about = board.get(id);
        about.accepted() && (about.is<HeadPosition>() || about.is<NoteAccidental>()))
      chances += doubtAbout(board, about).chance;
  return chances;
}

void addSurprises(const rhythm::Forecast& forecast, const TimedEvent& event, const Meter& meter, Symptoms& symptoms) {
  const int symbol = forecast.indexOf(event.symbol);
  if (symbol < 0) return;
  const auto unlikely = [](double odds) { return spread(-std::expm1(odds)); };
  symptoms["unlikely-use"] =
      unlikely(forecast.useOdds(symbol, event.grace ? rhythm::Use::kGrace : rhythm::Use::kTimed));
  if (event.grace) return;
  symptoms["unlikely-value"] = unlikely(forecast.valueOdds(symbol, event.value));
  symptoms["unlikely-tuplet"] = unlikely(forecast.stretchingOdds(symbol, rhythm::stretchingOf(event.tuplet)));
  symptoms["unlikely-onset"] =
      unlikely(forecast.phaseOdds(symbol, rhythm::ticksOf(event.onset), rhythm::ticksOf(meter.beat())));
}

}  // namespace

std::vector<NoteReport> reportNotes(const BoardView& board, const BarReport& bar) {
  const auto reading = board.winner<BarReading>(readingOf(bar.bar));
  const auto meter = board.winner<BarMeter>(meterOf(bar.bar));
  if (!reading || !meter) return {};
  const auto packed = board.winner<RhythmForecast>(forecastOf(bar.bar));
  const rhythm::Forecast forecast(packed ? *packed : RhythmForecast());
  std::vector<NoteReport> notes;
  for (const TimedEvent& event : reading->events) {
    const auto chord = board.get<Chord>(event.symbol);
    if (!chord) continue;
    Symptoms symptoms{{"doubtful-bar", 1 - bar.confidence},
                      {"symbols", std::log(reading->events.size())},
                      {"misses-meter", reading->fits ? 0 : 1},
                      {"opens-bar", event.onset == 0 ? 1 : 0},
                      {"tuplet", event.tuplet.plain() ? 0 : 1},
                      {"small", event.small ? 1 : 0},
                      {"rival-timings", spread(rivalTimings(board, bar.bar, reading, event))}};
    addSurprises(forecast, event, meter->meter, symptoms);
    for (const HypothesisId head : chord->heads) {
      symptoms["unsure-head"] = spread(doubtAbout(board, board.get(head)).chance);
      symptoms["rival-pitches"] = spread(pitchDoubt(board, head));
      const double spared = chanceOf(kNoteInWrongBarOdds + weighedSum(symptoms, kNoteSymptomWeights));
      notes.push_back(
          {head, event, std::round(1000 * (bar.confidence + (1 - bar.confidence) * spared)) / 1000, symptoms});
    }
  }
  return notes;
}

}  // namespace tafel
