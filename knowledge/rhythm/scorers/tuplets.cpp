// A tuplet is rare unless it has its number. It starts on a strong place, keeps to its beam and is completed.

#include <algorithm>

#include "knowledge/rhythm/scorers/built_in.hpp"

namespace tafel::rhythm {
namespace {

constexpr double kFreeTripletShare = 0.04;  // of a triplet's price: with no meter, it must not favour one length
constexpr double kHalfBeatShare = 0.4;      // of triplet-off-beat, for one that starts on an eighth

/// Three like notes under a beam that starts on a strong place, in a meter that does not group in threes.
bool beamedInThree(const Move& move) {
  const Meter& meter = *move.problem.frame.meter;
  if ((meter.beats % 3 == 0 && meter.unit > 4) || move.event.beam_before >= 0) return false;
  int count = 0;
  for (int next = move.index; next >= 0; next = move.problem.event(next).beam_after, ++count)
    if (!move.problem.event(next).looksLike(move.event)) return false;
  return count == 3 && move.onset() % std::max<Ticks>(1, 2 * move.event.options.front().length) == 0;
}

bool someLineIsIn(const SearchState& state, Tuplet tuplet) {
  return std::ranges::count(state.lines(), tuplet, &SearchState::Line::tuplet) > 0;
}

void weighPlain(const Move& move, Terms& terms) {
  const Weights& weights = move.problem.weights;
  const Tuplet before = move.previousTuplet();
  if (midTuplet(move.onset())) terms.add(weights, before.plain() ? kPlainInTuplet : kTupletUnfinished);
  if (move.beamed() && before == kThreeInTwo && move.previous()->looksLike(move.event))
    terms.add(weights, kTripletSplitsBeam);
  if (before == kTwoInThree && move.problem.frame.meter && move.onset() % move.problem.beat != 0)
    terms.add(weights, kTupletUnfinished);
}

void weighTripletStart(const Move& move, Terms& terms) {
  const Weights& weights = move.problem.weights;
  const bool metered = move.problem.frame.meter.has_value();
  const Factor start = move.previousTuplet() == kThreeInTwo ? kTripletAgain
                       : move.state.hasTriplet()            ? kAnotherTriplet
                                                            : kTriplet;
  terms.add(weights, start, metered ? 1 : kFreeTripletShare);
  if (move.beamed() && move.previousTuplet().plain() && move.previous()->looksLike(move.event))
    terms.add(weights, kTripletSplitsBeam);
  if (!midTuplet(move.end())) terms.add(weights, kTripletDotted);
  if (metered && beamedInThree(move)) terms.add(weights, kBeamOfThree);
}

void weighTriplet(const Move& move, Terms& terms) {
  const Weights& weights = move.problem.weights;
  const bool starts = !midTuplet(move.onset()), loose_note = !move.beamed() && !move.event.rest;
  if (!starts && !move.previousTuplet().plain() && move.previousTuplet() != kThreeInTwo)
    terms.add(weights, kTupletUnfinished);
  if (starts)
    weighTripletStart(move, terms);
  else if (loose_note && move.event.beam_after < 0)
    terms.add(weights, kTripletUnbeamed);
  else if (loose_note && move.line != nullptr && !move.previous()->rest)
    terms.add(weights, kTripletSplitsBeam);
  terms.add(weights, kTripletSign, std::min(move.event.triplet_sign, kSurestSign));
  const Ticks start = starts || move.line == nullptr ? move.onset() : move.line->tuplet_start,
              span = move.end() - start;
  if (midTuplet(move.end()) || midTuplet(span) || span <= 0 || move.problem.frame.may_be_upbeat) return;
  if (start % std::min(span, kQuarter) != 0)
    terms.add(weights, kTripletOffBeat, start % std::min(span, kQuarter / 2) != 0 ? 1 : kHalfBeatShare);
}

void weighDuplet(const Move& move, Terms& terms) {
  const Weights& weights = move.problem.weights;
  const bool on_beat = move.onset() % move.problem.beat == 0;
  if (move.previousTuplet() != kTwoInThree) {
    terms.add(weights, someLineIsIn(move.state, kTwoInThree) ? kAnotherTriplet : kDupletUnprinted);
    if (!on_beat && move.line != nullptr) terms.add(weights, kTupletUnfinished);
  } else if (on_beat) {
    terms.add(weights, kTripletAgain);
  }
  terms.add(weights, kTripletSign, std::min(move.event.duplet_sign, kSurestSign));
}

Factor groupStart(const Move& move) {
  const Tuplet tuplet = move.placement.tuplet;
  if (move.placement.tuplet_printed) return kTupletPrinted;
  if (move.previousTuplet() == tuplet) return kTripletAgain;
  if (someLineIsIn(move.state, tuplet)) return kAnotherTriplet;
  return tuplet.actual == 2 || tuplet.actual == 4 ? kDupletUnprinted : kTupletUnprinted;
}

/// A ratio that holds for a beam group, for a run of notes in one, or until the group is full.
void weighGroupTuplet(const Move& move, Terms& terms) {
  const Weights& weights = move.problem.weights;
  const bool goes_on = move.previousTuplet() == move.placement.tuplet;
  if (goes_on && move.beamed()) return;
  if (!midTuplet(move.onset())) {
    terms.add(weights, groupStart(move));
  } else if (!goes_on && move.line == nullptr && someLineIsIn(move.state, move.placement.tuplet)) {
    terms.add(weights, kAnotherTriplet);  // a second stem within the group
  } else if (!goes_on) {
    terms.add(weights, kTupletUnprinted);
    terms.add(weights, kTupletUnfinished);
  } else if (!move.placement.tuplet_printed) {
    terms.add(weights, kTupletPastBeam);
  }
}

class TupletRules : public Scorer {
  void weighTimed(const Move& move, Terms& terms) const override {
    const Tuplet tuplet = move.placement.tuplet;
    if (tuplet.plain())
      weighPlain(move, terms);
    else if (tuplet == kTwoInThree && move.problem.has_duplets)
      weighDuplet(move, terms);
    else if (tuplet == kThreeInTwo)
      weighTriplet(move, terms);
    else
      weighGroupTuplet(move, terms);
  }

  void weighEnd(const Problem& problem, const SearchState& state, Terms& terms) const override {
    if (midTuplet(state.length())) terms.add(problem.weights, kTupletUnfinished);
  }
};

}  // namespace

const Scorer& tupletRules() {
  static const TupletRules scorer;
  return scorer;
}

}  // namespace tafel::rhythm
