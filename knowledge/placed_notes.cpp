#include "knowledge/placed_notes.hpp"

#include <algorithm>

namespace tafel {
namespace {

constexpr double kCertain = 100;

}  // namespace

std::vector<PlacedNote> placedNotes(const BoardView& board, HypothesisId strip) {
  std::vector<PlacedNote> notes;
  for (const auto& position : board.favoured<HeadPosition>(strip)) {
    const auto head = board.get<Head>(position->head);
    notes.push_back({head, position, head.box().centre()});
  }
  std::ranges::stable_sort(notes, {}, [](const PlacedNote& note) { return note.at.x; });
  return notes;
}

Ref<NoteAccidental> printedAccidental(const BoardView& board, HypothesisId head) {
  for (const auto& accidental : board.claimants<NoteAccidental>(accidentalOf(head)))
    if (accidental.favoured()) return accidental;
  return {};
}

Pitch writtenPitch(const PlacedNote& note, const std::vector<Ref<StaffClef>>& clefs) {
  const auto clef = clefAt(clefs, note.staff(), note.at.x);
  return (clef ? clef->clef : Clef::treble()).pitchAt(note.step());
}

double beliefOrVerdict(const Hypothesis& hypothesis, double belief) {
  if (hypothesis.verdict == Verdict::kNone) return belief;
  return hypothesis.verdict == Verdict::kPinned ? kCertain : -kCertain;
}

double leadOf(const BoardView& board, HypothesisId id) {
  const Hypothesis& self = board.get(id);
  double lead = std::ranges::any_of(self.claims, &Claim::needed) ? kCertain : self.outcome.standing;
  for (const HypothesisId rival : board.rivals(id))
    lead = std::min(lead, self.outcome.standing - beliefOrVerdict(board.get(rival), board.get(rival).outcome.standing));
  return beliefOrVerdict(self, lead);
}

}  // namespace tafel
