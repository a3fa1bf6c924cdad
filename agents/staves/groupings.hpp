#pragma once

#include <vector>

#include "blackboard/hypothesis.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/vision/staff_links.hpp"

namespace tafel {

struct GroupingWeights {
  explicit GroupingWeights(const Settings& settings);

  Ramp left_line, brace, bar_lines, aligned, gap_ratio, ends_differ;
  std::vector<double> staff_count;  ///< for systems of 1, 2, ... staves; the last holds for all larger ones
  double rival_margin;              ///< a grouping that loses by more is not worth posting
};

/// Consecutive staves of a column as one system.
struct Grouping {
  std::size_t first = 0;
  std::size_t count = 0;
  /// These sum to the margin between the best division of the column with this system and the best without it.
  std::vector<Evidence> evidence;
};

/// The systems of the best division of a column, and their close rivals. `links[i]` joins staves i and i + 1.
std::vector<Grouping> weighGroupings(const std::vector<vision::StaffLink>& links, const GroupingWeights& weights);

}  // namespace tafel
