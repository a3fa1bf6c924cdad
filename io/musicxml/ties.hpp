#pragma once

#include "knowledge/score/score.hpp"

namespace tafel::musicxml {

/// Gives each tie's start a stop, on a later note of its pitch in this bar or the next, and drops the loose ends.
void pairTies(score::Part& part);

}  // namespace tafel::musicxml
