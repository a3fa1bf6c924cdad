#pragma once

#include <vector>

#include "blackboard/board_view.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {

/// A patch of ink with the kinds of accidental that it may be.
struct AccidentalInk {
  Point at;
  std::vector<Ref<AccidentalSign>> signs;
  double belief = 0;  ///< of the likeliest kind

  /// Null if the ink is nothing like that kind.
  Ref<AccidentalSign> as(Accidental kind) const;
  /// What resting on one of the signs costs: how far it lies behind the likeliest, or behind being no sign.
  double priceOf(const Ref<AccidentalSign>& sign) const;
};

/// From the left, weak ones included.
std::vector<AccidentalInk> accidentalInks(const BoardView& board, const Region& region);

}  // namespace tafel
