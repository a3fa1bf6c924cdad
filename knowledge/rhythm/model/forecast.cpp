#include "knowledge/rhythm/model/forecast.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "knowledge/networks/bar_network.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/rhythm/model/features.hpp"

namespace tafel::rhythm {
namespace {

/// One of the model's questions about a symbol. training/bar_model/targets.py has the same ones.
struct Question {
  int first;
  int answers;

  constexpr Question next(int count) const { return {first + answers, count}; }
  constexpr int answer(std::int64_t index) const {
    return first + static_cast<int>(std::clamp<std::int64_t>(index, 0, answers - 1));
  }
};

constexpr int kPartsOfABeat = 24;
constexpr Question kAskUse{0, 3};  // takes time, grace note, stray ink
constexpr Question kAskHalvings = kAskUse.next(8);
constexpr Question kAskDots = kAskHalvings.next(3);
constexpr Question kAskStretching = kAskDots.next(6);
constexpr Question kAskBeat = kAskStretching.next(8);
constexpr Question kAskPhase = kAskBeat.next(kPartsOfABeat + 1);  // the last is for any other place in the beat
constexpr Question kAskEnd = kAskPhase.next(3);                   // before, at or after the bar's end
constexpr int kRelations = 5;
constexpr int kOfOneSymbol = kAskEnd.first + kAskEnd.answers;
constexpr int kAnswers = kOfOneSymbol + Forecast::kWindow * kRelations;

// A letter counts the square root of a surprise, so that high chances are kept most exactly. JSON escapes none of them.
constexpr char kFirstLetter = '#';
constexpr char kLastLetter = '[';
constexpr double kLettersARoot = 16;
constexpr double kSoftening = 3;  // nats; a surprise of 3 counts as 2.1, and one of 12 as 4.8

void pack(std::span<const float> logits, std::string& letters) {
  const double top = std::ranges::max(logits);
  double sum = 0;
  for (const float logit : logits) sum += std::exp(logit - top);
  for (const float logit : logits) {
    const double steps = kLettersARoot * std::sqrt(std::max(0.0, top + std::log(sum) - logit));
    letters.push_back(
        static_cast<char>(kFirstLetter + std::lround(std::min<double>(kLastLetter - kFirstLetter, steps))));
  }
}

/// On a print unlike its examples the model is wrong more often than it says, and then in many notes at once. So a
/// large surprise counts only as its logarithm.
float oddsOf(char letter) {
  static const auto table = [] {
    std::array<float, kLastLetter - kFirstLetter + 1> odds{};
    for (int step = 0; float& each : odds)
      each = static_cast<float>(-kSoftening * std::log1p(squared(step++ / kLettersARoot) / kSoftening));
    return odds;
  }();
  return table.at(std::clamp(letter, kFirstLetter, kLastLetter) - kFirstLetter);
}

Relation relationOf(TimeSpan left, Ticks onset) {
  if (onset <= left.onset) return onset < left.onset ? Relation::kEarlier : Relation::kTogether;
  return onset < left.end ? Relation::kDuring : onset == left.end ? Relation::kAtItsEnd : Relation::kLater;
}

}  // namespace

Stretching stretchingOf(Tuplet tuplet) {
  const auto is = [&](int actual, int normal) { return tuplet.actual * normal == tuplet.normal * actual; };
  if (tuplet.plain()) return Stretching::kNone;
  if (is(3, 2)) return Stretching::kTriplet;
  if (is(2, 3)) return Stretching::kDuplet;
  if (is(4, 3)) return Stretching::kQuadruplet;
  return tuplet.actual > tuplet.normal ? Stretching::kShorter : Stretching::kLonger;
}

RhythmForecast forecastFor(const BarNetwork& network, const BoardView& board, const Ref<Bar>& bar,
                           const BarEvents& events, const Frame& frame) {
  const Features features = featuresOf(factsOf(board, bar, events, frame));
  const BarNetwork::Output logits = network.run(features.symbols, features.pairs);
  if (logits.symbols.cols != kOfOneSymbol || logits.pairs.cols != kAnswers - kOfOneSymbol)
    throw std::runtime_error("the bar model does not answer the questions that Tafel asks");
  RhythmForecast forecast;
  for (int index = 0; index < std::ssize(events.events); ++index) {
    forecast.symbols.push_back(events.events[index].symbol);
    for (const Question question : {kAskUse, kAskHalvings, kAskDots, kAskStretching, kAskBeat, kAskPhase, kAskEnd})
      pack(std::span(logits.symbols[index] + question.first, question.answers), forecast.chances);
    for (int lag = 0; lag < Forecast::kWindow; ++lag)
      pack(std::span(logits.pairs[index] + lag * kRelations, kRelations), forecast.chances);
  }
  return forecast;
}

Forecast::Forecast(const RhythmForecast& packed) {
  if (packed.chances.size() != packed.symbols.size() * kAnswers) return;  // a damaged one says nothing
  symbols_ = packed.symbols;
  std::ranges::transform(packed.chances, std::back_inserter(odds_), oddsOf);
}

double Forecast::at(int symbol, int output) const { return odds_[symbol * kAnswers + output]; }

int Forecast::indexOf(HypothesisId symbol) const {
  const auto found = std::ranges::find(symbols_, symbol);
  return found == symbols_.end() ? -1 : static_cast<int>(found - symbols_.begin());
}

double Forecast::useOdds(int symbol, Use use) const {
  return at(symbol, kAskUse.answer(use == Use::kStray ? 2 : use == Use::kGrace ? 1 : 0));
}

double Forecast::valueOdds(int symbol, NoteValue value) const {
  return at(symbol, kAskHalvings.answer(value.halvings)) + at(symbol, kAskDots.answer(value.dots));
}

double Forecast::stretchingOdds(int symbol, Stretching stretching) const {
  return at(symbol, kAskStretching.answer(static_cast<int>(stretching)));
}

double Forecast::phaseOdds(int symbol, Ticks onset, Ticks beat) const {
  const Ticks parts = onset % beat * kPartsOfABeat;
  return at(symbol, kAskPhase.answer(parts % beat == 0 ? parts / beat : kPartsOfABeat));
}

std::optional<double> Forecast::relationOdds(int left, int right, Relation relation) const {
  if (left < 0 || left >= right || right - left > kWindow) return std::nullopt;
  return at(right, kOfOneSymbol + (right - left - 1) * kRelations + static_cast<int>(relation));
}

void Forecast::weighUse(int symbol, Use use, NoteValue value, const Weights& weights, Terms& terms) const {
  terms.add(weights, kModelUse, useOdds(symbol, use));
  if (use == Use::kTimed) terms.add(weights, kModelValues, valueOdds(symbol, value));
  // What takes no time is spared the other terms, and must not win by that.
  if (use == Use::kStray || use == Use::kGrace) terms.add(weights, kModelUntimed, -std::expm1(useOdds(symbol, use)));
}

void Forecast::weighTime(int symbol, TimeSpan span, Tuplet tuplet, Ticks beat, Ticks bar_length, const Weights& weights,
                         Terms& terms) const {
  terms.add(weights, kModelTuplets, stretchingOdds(symbol, stretchingOf(tuplet)));
  terms.add(weights, kModelBeats, at(symbol, kAskBeat.answer(span.onset / beat)));
  terms.add(weights, kModelOnsets, phaseOdds(symbol, span.onset, beat));
  terms.add(weights, kModelEnds,
            at(symbol, kAskEnd.answer(span.end < bar_length    ? 0
                                      : span.end == bar_length ? 1
                                                               : 2)));
}

double Forecast::orderOdds(int left, TimeSpan left_span, int right, Ticks right_onset) const {
  return relationOdds(left, right, relationOf(left_span, right_onset)).value_or(0);
}

Terms Forecast::weigh(const BarReading& reading, const Meter& meter, const Weights& weights) const {
  Terms terms;
  std::vector<std::optional<TimeSpan>> spans(symbols_.size());
  for (int symbol = 0; symbol < std::ssize(symbols_); ++symbol) {
    const auto event = std::ranges::find(reading.events, symbols_[symbol], &TimedEvent::symbol);
    const Use use = event == reading.events.end() ? Use::kStray
                    : event->grace                ? Use::kGrace
                    : event->whole_bar            ? Use::kWholeBar
                                                  : Use::kTimed;
    weighUse(symbol, use, use == Use::kTimed ? event->value : NoteValue{}, weights, terms);
    if (use != Use::kTimed) continue;
    const TimeSpan span{ticksOf(event->onset), ticksOf(event->onset + event->duration())};
    spans[symbol] = span;
    weighTime(symbol, span, event->tuplet, ticksOf(meter.beat()), ticksOf(meter.length()), weights, terms);
    for (int left = std::max(0, symbol - kWindow); left < symbol; ++left)
      if (spans[left]) terms.add(weights, kModelOrder, orderOdds(left, *spans[left], symbol, span.onset));
  }
  return terms;
}

}  // namespace tafel::rhythm
