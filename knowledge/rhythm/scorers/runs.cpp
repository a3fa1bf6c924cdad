// What makes the detector miscount one stem's beams makes it miscount the next.

#include <algorithm>

#include "knowledge/rhythm/scorers/built_in.hpp"

namespace tafel::rhythm {
namespace {

constexpr int kNotesOfARun = 10;

class RunRules : public Scorer {
  void weighTimed(const Move& move, Terms& terms) const override {
    if (move.line == nullptr || move.event.beam_before != move.line->last) return;
    const int beams_added = move.event.beamsAddedBy(move.option);
    if (beams_added != 0 && beams_added == move.line->beams_added)
      terms.add(move.problem.weights, kMisreadAlike, std::min(-move.option.odds, kSurestSign));
    if (beams_added != move.line->beams_added && move.event.beam_notes >= kNotesOfARun &&
        move.event.looksLike(*move.previous()))
      terms.add(move.problem.weights, kRunChanges);
  }
};

}  // namespace

const Scorer& runRules() {
  static const RunRules scorer;
  return scorer;
}

}  // namespace tafel::rhythm
