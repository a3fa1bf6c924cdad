#pragma once

#include <vector>

#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/form.hpp"

namespace tafel {

/// Where an ending meets a later one with no repeat sign between them. Only a repeat leads to the later ending, so
/// the sign's dots are most likely lost.
struct EndingJoint {
  Ref<Bar> bar;  ///< the last of the earlier ending
  Ref<Volta> later;
  Ref<BarLine> verdict;  ///< the line by which a person has said that no repeat ends here; null if there is none
};

std::vector<EndingJoint> endingJointsOf(const BoardView& board);

}  // namespace tafel
