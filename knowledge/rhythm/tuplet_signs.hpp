#pragma once

#include "knowledge/rhythm/bar_events.hpp"

namespace tafel::rhythm {

/// A tuplet's number or a fingering.
struct PrintedNumber {
  int value;
  Box box;
  double odds;     ///< that it is a tuplet's
  int event = -1;  ///< the nearest
};

/// Those that stand near an event.
std::vector<PrintedNumber> numbersBeside(const BoardView& board, const Ref<Bar>& bar, const std::vector<Event>& events);

/// Hands each printed tuplet number to its notes, and lists the ratios that each beam group could have.
void offerTuplets(const BoardView& board, const Ref<Bar>& bar, std::vector<Event>& events);

}  // namespace tafel::rhythm
