#pragma once

#include <vector>

#include "blackboard/board_view.hpp"
#include "blackboard/proposals.hpp"

namespace tafel {

/// The position among a run's posts that a provisional id stands for.
inline std::size_t postIndex(HypothesisId provisional) { return static_cast<std::size_t>(-(provisional.value + 1)); }

/// Checks proposals against the board, and orders their posts so that each comes after those that it names. `fields`
/// holds the fields of each post. Throws std::invalid_argument.
std::vector<std::size_t> postingOrder(const BoardView& board, const Proposals& proposals,
                                      const std::vector<Value>& fields);

}  // namespace tafel
