#include "knowledge/rhythm/model/offers.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tafel::rhythm {
namespace {

constexpr double kLikelyValue = 0.05;       // chance
constexpr double kLikelyStretching = 0.04;  // chance
constexpr double kRunGoesOn = 0.3;          // chance that a note follows the last of a beam, stretched as well
constexpr double kAgainstTheInk = -12;      // log-odds of a value that only the model offers
constexpr int kShortestHalvings = 7;
constexpr int kShortestRun = 5;      // notes
constexpr int kFreeRun = 9;          // notes; a longer run may have any number of beams
constexpr int kMostSqueezed = 2;     // a run of fewer notes lasts at least this part of its printed length
constexpr int kFreelySqueezed = 10;  // and a longer one this part

void offer(Event& event, Tuplet ratio) {
  const auto same = [&](Tuplet other) { return other.actual * ratio.normal == ratio.actual * other.normal; };
  if (ratio.plain() || same(kThreeInTwo) || !countableTuplet(ratio.actual)) return;
  if (std::ranges::none_of(event.tuplets, same, &GroupTuplet::ratio))
    event.tuplets.push_back({ratio, event.number == ratio.actual});
}

class Stretches {
 public:
  Stretches(const Forecast& forecast, std::span<const int> symbols, const Meter& meter, std::vector<Event>& events)
      : forecast_(forecast), symbols_(symbols), meter_(meter), events_(events) {}

  void offerAll() {
    for (int index = 0; index < std::ssize(events_); ++index) {
      Event& event = events_[index];
      for (const auto& [stretching, ratio] :
           {std::pair(Stretching::kDuplet, kTwoInThree), {Stretching::kQuadruplet, {4, 3}}}) {
        // A note that would last whole beats is no part of a group. Stretching it would only hide a missing dot.
        const bool alone = scaled(lengthOf(index), ratio) % ticksOf(meter_.beat()) == 0;
        if (!alone && chance(index, stretching) > kLikelyStretching) offer(event, ratio);
      }
      if (irregular(index) <= kLikelyStretching) continue;
      for (const Tuplet usual : {Tuplet{5, 4}, Tuplet{7, 4}}) offer(event, usual);
      if (meter_.beats % 3 == 0)
        for (const Tuplet usual : {Tuplet{5, 3}, Tuplet{5, 6}, Tuplet{7, 6}}) offer(event, usual);
      if (event.triplet_sign > 0) offer(event, {9, 4});  // a triplet within a triplet
      if (event.beam_before < 0 || irregular(event.beam_before) < irregular(index) / 2) offerRuns(index);
    }
  }

 private:
  double chance(int event, Stretching stretching) const {
    return symbols_[event] < 0 ? 0 : std::exp(forecast_.stretchingOdds(symbols_[event], stretching));
  }

  double irregular(int event) const { return chance(event, Stretching::kShorter) + chance(event, Stretching::kLonger); }

  /// The next note under its beam, or else the stretched note that most likely follows it; -1 if there is none.
  int following(int event) const {
    if (events_[event].beam_after >= 0) return events_[event].beam_after;
    for (int next = event + 1; next < std::ssize(events_); ++next) {
      const auto follows = forecast_.relationOdds(symbols_[event], symbols_[next], Relation::kAtItsEnd);
      if (follows && events_[next].beam_before < 0 && std::exp(*follows) * irregular(next) > kRunGoesOn) return next;
    }
    return -1;
  }

  /// The printed length of the value that the model finds likeliest.
  Ticks lengthOf(int event) const {
    const auto odds = [&](const Option& option) {
      if (option.use != Use::kTimed) return -HUGE_VAL;
      return symbols_[event] < 0 ? option.odds : forecast_.valueOdds(symbols_[event], option.value);
    };
    return ticksOf(std::ranges::max(events_[event].options, {}, odds).value.length());
  }

  /// A run may end with any beam, or before a note of another value.
  void offerRuns(int first) {
    Ticks unit = lengthOf(first), total = 0;
    for (int index = first, notes = 1; index >= 0; index = following(index), ++notes) {
      total += lengthOf(index);
      unit = std::gcd(unit, lengthOf(index));
      const int next = events_[index].beam_after;
      if (notes >= kShortestRun && (next < 0 || (lengthOf(next) > unit && lengthOf(index) == unit)))
        offerSpans(events_[first], static_cast<int>(total / unit), unit);
    }
  }

  void offerSpans(Event& first, int notes, Ticks unit) const {
    const Ticks beat = ticksOf(meter_.beat()), part = beat / (meter_.compound() ? 3 : 2), printed = notes * unit;
    const Ticks least = printed / (notes > kFreeRun ? kFreelySqueezed : kMostSqueezed);
    for (Ticks span = part; span <= std::min(ticksOf(meter_.length()), 2 * printed - 1); span += part) {
      const Ticks common = std::gcd(span, unit);
      if (span >= least && unit / common <= 2)
        offer(first, {static_cast<int>(printed / common), static_cast<int>(span / common)});
    }
  }

  const Forecast& forecast_;
  std::span<const int> symbols_;
  const Meter& meter_;
  std::vector<Event>& events_;
};

}  // namespace

void offerLikelyValues(const Forecast& forecast, std::span<const int> symbols, std::vector<Event>& events) {
  for (int index = 0; index < std::ssize(events); ++index) {
    if (symbols[index] < 0 || events[index].value_given) continue;
    std::vector<Option>& options = events[index].options;
    for (int halvings = 0; halvings <= kShortestHalvings; ++halvings) {
      for (const NoteValue value : {NoteValue{halvings, 0}, NoteValue{halvings, 1}, NoteValue{halvings, 2}}) {
        const double odds = forecast.useOdds(symbols[index], Use::kTimed) + forecast.valueOdds(symbols[index], value);
        const auto has = [&](const Option& option) { return option.use == Use::kTimed && option.value == value; };
        if (std::exp(odds) < kLikelyValue || std::ranges::any_of(options, has)) continue;
        options.push_back({.value = value,
                           .length = ticksOf(value.length()),
                           .small = options.front().small,
                           .odds = options.front().odds + kAgainstTheInk});
      }
    }
  }
}

void offerLikelyTuplets(const Forecast& forecast, std::span<const int> symbols, const Meter& meter,
                        std::vector<Event>& events) {
  Stretches(forecast, symbols, meter, events).offerAll();
}

}  // namespace tafel::rhythm
