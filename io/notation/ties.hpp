#pragma once

#include <vector>

#include "knowledge/score/score.hpp"

namespace tafel::notation {

struct Tie {
  const score::Note* from = nullptr;
  const score::Note* to = nullptr;
};

/// Each tie's start with its stop: a later note of its pitch, in this bar or the next.
std::vector<Tie> tiesOf(const score::Part& part);

/// Marks the ends of those ties, and drops the loose ends.
void pairTies(score::Part& part);

}  // namespace tafel::notation
