#pragma once

#include <vector>

#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {

/// A head with the position that wins at its own level. Pitch follows favoured symbols and not accepted ones, because
/// a pitch holds up what it rests on.
struct PlacedNote {
  Ref<Head> head;
  Ref<HeadPosition> position;
  Point at;

  int staff() const { return position->staff; }
  int step() const { return position->step; }
};

/// A strip's notes, from the left.
std::vector<PlacedNote> placedNotes(const BoardView& board, HypothesisId strip);

/// The accidental printed before a head; null if it has none.
Ref<NoteAccidental> printedAccidental(const BoardView& board, HypothesisId head);
inline Claim accidentalOf(HypothesisId head) { return {"accidental", head}; }
inline Claim tieTo(HypothesisId head) { return {"tie-to", head}; }

/// The note's letter and octave under its clef, before any key, accidental or octave line.
Pitch writtenPitch(const PlacedNote& note, const std::vector<Ref<StaffClef>>& clefs);

/// A belief, or certainty where a person has given a verdict.
double beliefOrVerdict(const Hypothesis& hypothesis, double belief);

/// How far a hypothesis stands above its best rival, and above being left out if it could be.
double leadOf(const BoardView& board, HypothesisId id);

}  // namespace tafel
