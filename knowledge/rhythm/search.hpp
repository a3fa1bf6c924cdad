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

/// The odds of a reading that was found for another problem with the same events.
Solution weighed(const Problem& problem, std::vector<Placement> placements);

/// What the bar's guides say of a reading, by name. The solution's terms have only the sum of it.
std::vector<Evidence> guidesEvidence(const Problem& problem, const Solution& solution);

}  // namespace tafel::rhythm
