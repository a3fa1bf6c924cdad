#pragma once

#include <vector>

#include "knowledge/score/score.hpp"

namespace tafel::notation {

struct Tie {
  const score::Note* from = nullptr;
  const score::Note* to = nullptr;
};

/// Each tie's start with its stop, which is a later note of its pitch in this bar or the next: the one with the same
/// number, or the nearest if the start has no number.
std::vector<Tie> tiesOf(const score::Part& part);

/// Marks the ends of those ties, and drops the loose ends.
void pairTies(score::Part& part);

}  // namespace tafel::notation
