#pragma once

// The heads, chords and rests that an assertion points to. These throw UsageError if it points to none.

#include "app/verdicts/spots.hpp"
#include "blackboard/proposals.hpp"
#include "knowledge/theory/duration.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {

Ref<Head> headMeant(const BoardView& board, const Assertion& assertion);
/// A Chord or a Rest.
const Hypothesis& symbolMeant(const BoardView& board, const Assertion& assertion);
/// The sign that a chord or rest keeps when it is built anew.
HypothesisId anchorOf(const Hypothesis& symbol);

struct Sign {
  HypothesisId id;
  Place place;
};

/// The sign that was seen there, however faintly; or else a new one, which these post.
Sign headAt(const BoardView& board, const StripPoint& point, NoteValue value, Proposals& out);
Sign restAt(const BoardView& board, const StripPoint& point, NoteValue value, Proposals& out);

}  // namespace tafel
