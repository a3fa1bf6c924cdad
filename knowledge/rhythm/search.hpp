#pragma once

#include <vector>

#include "knowledge/rhythm/timeline.hpp"

namespace tafel::rhythm {

struct Solution {
  std::vector<Placement> placements;  ///< one for each event
  Ticks length = 0;
  Terms terms;

  double odds() const { return terms.sum(); }
};

/// Reads a bar from the left, keeping the `width` best partial readings. Gives distinct readings, the best first.
std::vector<Solution> searchBar(const Problem& problem, int width);

}  // namespace tafel::rhythm
