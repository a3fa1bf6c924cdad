#pragma once

#include "app/assertion.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {

struct StripPoint {
  Ref<Strip> strip;
  Point at;
};

/// The spot in the system whose staves are nearest to it. Throws UsageError if it is in none.
StripPoint inStrip(const BoardView& board, const Spot& spot);

/// From "PAGE,X,Y". Throws UsageError.
Spot spotFromWords(const std::string& words);

}  // namespace tafel
