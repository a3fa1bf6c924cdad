#pragma once

#include <vector>

#include "knowledge/score/score.hpp"

namespace tafel::notation {

/// The bars of a tidied part as they are played: repeats and jumps taken, but no repeats after a jump. However the
/// signs were misread, the list ends, and it reaches every bar, each for the first time in written order.
std::vector<std::size_t> playOrder(const score::Part& part);

}  // namespace tafel::notation
