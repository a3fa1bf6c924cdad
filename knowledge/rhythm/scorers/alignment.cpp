// Notes that start together stand in one column, and later notes stand further right.

#include <algorithm>
#include <cmath>

#include "knowledge/odds.hpp"
#include "knowledge/rhythm/scorers/built_in.hpp"

namespace tafel::rhythm {
namespace {

// In staff spaces.
constexpr double kColumnWidth = 0.4;  // events this near are aligned
constexpr double kHeadWidth = 1.5;    // a voice that gives way to another moves about this far
constexpr double kHeadsTouch = 0.2;   // heads with less room between them cannot share a column
constexpr double kNoteSlack = 0.65;   // how far a note usually strays from its column
constexpr double kLooseSlack = 1;     // the same for a rest or a half note
constexpr double kCentredSlack = 8;   // the same for a note that old plates centre in its time

constexpr double kColumnSpreadShare = 0.3;   // of a column's own width, added to the distance from it
constexpr double kFarSlope = 0.3;            // of the misfit, for each slack beyond the first
constexpr double kEarlierColumnShare = 0.5;  // of out-of-order, for joining a column that is not the latest
constexpr double kClearlyEarlier = 1.0 / 6;  // quarters
constexpr double kCrossRhythmGap = 0.1;      // quarters; notes nearer in time may well be printed in line
constexpr double kCrossRhythmShare = 0.25;   // of aligned-in-sequence, for those

using Column = SearchState::Column;

/// Grows as the square near 0, then more slowly, so that one stray symbol does not decide a bar.
double misfit(double slacks) {
  return slacks < 1 ? squared(slacks) : 1 + 2 * std::log(slacks) + kFarSlope * (slacks - 1);
}

double slackOf(const Move& move, const Column& column) {
  if (move.length >= 4 * kQuarter || (move.length == move.problem.length() && column.time == 0)) return kCentredSlack;
  const bool loose = move.event.rest || move.problem.event(column.last).rest || move.length >= 2 * kQuarter;
  return loose ? kLooseSlack : kNoteSlack;
}

void weighJoining(const Move& move, const Column& column, Terms& terms) {
  const Weights& weights = move.problem.weights;
  const Event &self = move.event, &first = move.problem.event(column.first), &last = move.problem.event(column.last);
  double distance = self.x - last.x + kColumnSpreadShare * (last.x - first.x);
  bool gives_way = false;
  for (int other = column.first; other <= column.last; ++other) {
    const Event& there = move.problem.event(other);
    if (there.staff != self.staff || there.rest || self.rest) continue;
    if (there.stem == self.stem && self.stem != 0) terms.add(weights, kSameStemsTogether);
    const Event& up = self.stem > there.stem ? self : there;
    const Event& down = self.stem > there.stem ? there : self;
    gives_way = gives_way || up.box.bottom > down.box.top - kHeadsTouch;
  }
  if (gives_way && distance > kColumnWidth) {
    terms.add(weights, kGivesWay);
    distance -= kHeadWidth - kColumnWidth;
  }
  terms.add(weights, kOutOfLine, misfit(std::max(0.0, distance - kColumnWidth) / slackOf(move, column)));
  if (move.onset() < move.state.now() && move.length < 4 * kQuarter)
    terms.add(weights, kOutOfOrder, kEarlierColumnShare);
}

void weighGoingBack(const Move& move, const Column& later, Terms& terms) {
  terms.add(move.problem.weights, kOutOfOrder, std::min(1.0, inQuarters(later.time - move.onset()) / kClearlyEarlier));
  terms.add(move.problem.weights, kOutOfLine, misfit((move.event.x - move.problem.event(later.first).x) / kLeastStep));
}

void weighNewColumn(const Move& move, const Column& latest, Terms& terms) {
  const Ticks elapsed = move.onset() - latest.time;
  // Three against four, or a dotted figure against a triplet.
  const bool cross_rhythm = (midTuplet(move.onset()) || midTuplet(latest.time)) && midTuplet(elapsed) &&
                            inQuarters(elapsed) < kCrossRhythmGap;
  const double overlap = std::max(0.0, 1 - (move.event.x - move.problem.event(latest.last).x) / kLeastStep);
  terms.add(move.problem.weights, kAlignedInSequence, overlap * (cross_rhythm ? kCrossRhythmShare : 1));
}

class AlignmentRules : public Scorer {
  void weighTimed(const Move& move, Terms& terms) const override {
    const auto columns = move.state.columns();
    if (columns.empty()) return;
    if (move.event.shares_head_with >= columns.back().first && move.onset() != move.state.now())
      terms.add(move.problem.weights, kSharedHeadApart);
    const auto at = std::ranges::lower_bound(columns, move.onset(), {}, &Column::time);
    if (at == columns.end())
      weighNewColumn(move, columns.back(), terms);
    else if (at->time == move.onset())
      weighJoining(move, *at, terms);
    else
      weighGoingBack(move, *at, terms);
  }
};

}  // namespace

const Scorer& alignmentRules() {
  static const AlignmentRules scorer;
  return scorer;
}

}  // namespace tafel::rhythm
