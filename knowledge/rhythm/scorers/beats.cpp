// Notes and beams respect the beat, and lengths follow each other as they usually do.

#include <algorithm>
#include <numeric>

#include "knowledge/odds.hpp"
#include "knowledge/rhythm/idioms.hpp"
#include "knowledge/rhythm/scorers/built_in.hpp"

namespace tafel::rhythm {
namespace {

/// How many halvings finer than its own length the place is at which a note starts.
int syncopation(Ticks onset, Ticks length, Ticks beat) {
  const Ticks within = onset % beat;
  if (within == 0 || midTuplet(within)) return 0;
  int halvings = 0;
  for (Ticks grid = std::gcd(within, beat); 2 * grid <= std::min(length, beat); grid *= 2) ++halvings;
  return halvings;
}

/// Beams break at beats, so one that crosses a beat ends on one, or began on one.
bool beamStraddlesBeat(const Move& move) {
  const Ticks beat = move.problem.beat;
  if (move.event.beam_before >= 0 || move.event.beam_after < 0 || move.onset() % beat == 0) return false;
  const Ticks end = move.end() + move.problem.bar.lengthBeamedAfter(move.index);
  return end % beat != 0 && end / beat != move.onset() / beat;
}

class BeatRules : public Scorer {
  void weighTimed(const Move& move, Terms& terms) const override {
    const Weights& weights = move.problem.weights;
    const Tuplet tuplet = move.placement.tuplet;
    const Ticks beat = move.problem.beat;
    if (move.problem.frame.may_be_upbeat || (!tuplet.plain() && tuplet != kThreeInTwo)) return;
    const Idioms::Context context{beat, move.onset() % beat, move.line != nullptr ? move.line->last_length : 0,
                                  move.event.beam_before >= 0};
    terms.add(weights, kUnusualRhythm, weights.idioms->surprise(context, move.length));
    if (!tuplet.plain()) return;
    terms.add(weights, kOffBeat, squared(syncopation(move.onset(), move.length, beat)));
    if (beamStraddlesBeat(move)) terms.add(weights, kBeamOffBeat);
  }
};

}  // namespace

const Scorer& beatRules() {
  static const BeatRules scorer;
  return scorer;
}

}  // namespace tafel::rhythm
