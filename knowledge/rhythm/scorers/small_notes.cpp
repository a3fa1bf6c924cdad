// Small notes are grace notes, each before a note of full size. Those of one bar are seldom meant in both ways.

#include <algorithm>
#include <span>

#include "knowledge/rhythm/scorers/built_in.hpp"

namespace tafel::rhythm {
namespace {

class SmallNoteRules : public Scorer {
  void weighTimed(const Move& move, Terms& terms) const override {
    if (!move.option.small || move.state.hasSmallNotes()) return;
    terms.add(move.problem.weights, kSmallInTime);
    terms.add(move.problem.weights, kSmallBothWays, move.state.graces());
  }

  void weighUntimed(const Move& move, Terms& terms) const override {
    if (move.option.use != Use::kGrace) return;
    const std::span events(move.problem.bar.events);
    const auto isMain = [&](const Event& other) {
      return other.staff == move.event.staff && !other.options.front().small;
    };
    // With no other note on its staff, it has nothing at all to adorn, which counts twice.
    if (std::ranges::none_of(events.subspan(move.index + 1), isMain))
      terms.add(move.problem.weights, kGraceAtEnd, std::ranges::none_of(events.first(move.index), isMain) ? 2 : 1);
    if (move.state.hasSmallNotes()) terms.add(move.problem.weights, kSmallBothWays);
  }
};

}  // namespace

const Scorer& smallNoteRules() {
  static const SmallNoteRules scorer;
  return scorer;
}

}  // namespace tafel::rhythm
