#pragma once

#include <vector>

#include "knowledge/score/score.hpp"

namespace tafel {

/// A score for each movement. One without a title of its own has the whole score's; a part that has no note in a
/// movement is left out of it.
std::vector<Score> movementsOf(const Score& whole);

}  // namespace tafel
