// A voice keeps its staff, its stems' direction and its beams, and lasts from one bar line to the next.

#include <algorithm>

#include "knowledge/rhythm/scorers/built_in.hpp"

namespace tafel::rhythm {
namespace {

constexpr double kRestOffCentre = 1;       // staff spaces from the middle line, beyond which a rest belongs to a side
constexpr double kLostBeamShare = 0.6;     // of beam-broken, when the note before it in its beam is in no line
constexpr double kUnbeamedEndShare = 0.4;  // of tuplet-unfinished, for a voice that leaves on a note without a beam

/// Where a staff has two voices, stems tell them apart, and a rest's height does: 1 for the upper, -1 for the lower.
int sideOf(const Event& event) {
  if (!event.rest) return event.stem;
  return event.height > kRestOffCentre ? 1 : event.height < -kRestOffCentre ? -1 : 0;
}

void weighEntry(const Move& move, Terms& terms) {
  const Weights& weights = move.problem.weights;
  const auto lines = move.state.lines();
  const bool staff_sounds = move.state.soundsOn(move.problem, move.event.staff, std::max<Ticks>(0, move.onset() - 1));
  if (move.onset() > 0 && move.event.shares_head_with < 0)
    terms.add(weights, staff_sounds ? kVoiceEnters : kStaffEnters);
  else if (staff_sounds)
    terms.add(weights, kSecondVoice);
  if (move.onset() > move.state.now() && std::ranges::find(lines, move.onset(), &SearchState::Line::end) == lines.end())
    terms.add(weights, kEntersAlone);
}

void weighLeaving(const Problem& problem, const SearchState::Line& line, bool staff_sounds, Terms& terms) {
  terms.add(problem.weights, staff_sounds ? kVoiceLeaves : kStaffFallsSilent);
  if (midTuplet(line.end) && !line.tuplet.plain())
    terms.add(problem.weights, kTupletUnfinished, problem.event(line.last).beam_before >= 0 ? 1 : kUnbeamedEndShare);
  else if (problem.frame.meter && line.end % problem.beat != 0)
    terms.add(problem.weights, kEndsOffBeat);
}

class VoiceRules : public Scorer {
  void weighLink(const Move& move, Terms& terms) const override {
    if (move.beamed()) return;
    const Weights& weights = move.problem.weights;
    const Event &self = move.event, &last = *move.previous();
    if (last.staff != self.staff) terms.add(weights, kChangesStaff);
    if (last.beam_after > move.index) terms.add(weights, kRestUnderBeam);
    if (last.staff != self.staff || sideOf(self) * sideOf(last) >= 0) return;
    const auto isSecondVoice = [&](const SearchState::Line& other) {
      return &other != move.line && !other.passed && move.problem.event(other.last).staff == self.staff;
    };
    if (std::ranges::any_of(move.state.lines(), isSecondVoice)) terms.add(weights, kStemFlips);
  }

  void weighTimed(const Move& move, Terms& terms) const override {
    if (move.beamed() && move.line->end != move.onset()) terms.add(move.problem.weights, kBeamBroken);
    if (!move.beamed() && move.event.beam_before >= 0) terms.add(move.problem.weights, kBeamBroken, kLostBeamShare);
    if (move.line == nullptr) weighEntry(move, terms);
    if (move.state.hasSmallNotes() || move.option.small) return;  // the other voices wait for them
    for (const SearchState::Line& line : move.state.lines()) {
      if (line.passed || line.end >= move.onset() || &line == move.line) continue;
      const int staff = move.problem.event(line.last).staff;
      const bool sounds = staff == move.event.staff || move.state.soundsOn(move.problem, staff, line.end, move.line);
      weighLeaving(move.problem, line, sounds, terms);
    }
  }

  void weighUntimed(const Move& move, Terms& terms) const override {
    if (move.option.use == Use::kGrace && move.state.beamedLine(move.problem, move.index) != nullptr)
      terms.add(move.problem.weights, kBeamBroken);
  }

  void weighEnd(const Problem& problem, const SearchState& state, Terms& terms) const override {
    if (state.hasSmallNotes()) return;
    const Ticks end = state.overran() ? problem.length() : state.length();
    for (const SearchState::Line& line : state.lines())
      if (!line.passed && line.end < end)
        weighLeaving(problem, line, state.soundsOn(problem, problem.event(line.last).staff, line.end), terms);
  }
};

}  // namespace

const Scorer& voiceRules() {
  static const VoiceRules scorer;
  return scorer;
}

}  // namespace tafel::rhythm
