#pragma once

#include "blackboard/board_view.hpp"
#include "blackboard/proposals.hpp"
#include "blackboard/settings.hpp"

namespace tafel {

/// configs/default/symbols.toml says what each means.
struct ValueWeights {
  explicit ValueWeights(const Settings& settings);

  double shape, beams, dots, dot_sign, no_dot_sign, size, shared_head, small_in_time;
  double margin;
};

/// Proposes the rival values of every chord and rest in a region, as far as the margin behind the best.
void proposeValues(const BoardView& board, const Region& region, const ValueWeights& weights, Proposals& out);

}  // namespace tafel
