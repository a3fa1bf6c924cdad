#pragma once

#include <cstdint>

#include "knowledge/score/score.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/implied.hpp"

namespace tafel {

/// A bar without its notes: meter, key, bar lines and the length of its reading. What the board does not say of it
/// carries over from the measure before, which is null for the first.
score::Measure barFrame(const BoardView& board, const Ref<Bar>& bar, const score::Measure* previous);

/// Whether its reading ends before its meter does.
bool isShort(const score::Measure& frame);

enum class UpbeatSign : std::uint8_t { kNone, kOpensPiece, kOpensMovement, kOpensNewMeter, kCompletesBar };

/// What makes a short bar look like an upbeat, or like the rest of a bar that a repeat sign or a system's end has cut.
UpbeatSign upbeatSignOf(const score::Measure& frame, const score::Measure* previous);

void giveRole(ShortBarRole role, score::Measure& frame);

/// The meter's, unless it has one of its own.
Duration lengthOf(const score::Measure& measure);

/// How long a bar is written: it holds all its notes, and one that ends inside a tuplet gets the room to finish it.
Duration writtenLengthOf(const score::Measure& measure);

}  // namespace tafel
