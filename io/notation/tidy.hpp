#pragma once

#include "knowledge/score/score.hpp"

/// What all writers do to a score before they spell it out.
namespace tafel::notation {

/// A consistent copy: at least one part, all with the same bars; every number in its range and every text safe; every
/// bar's length set and long enough for its events; every tie, slur, hairpin, pedal and ending with both of its ends.
/// A score from a board already has its accidentals, bar lengths and ties as they are written.
Score tidied(Score score);

}  // namespace tafel::notation
