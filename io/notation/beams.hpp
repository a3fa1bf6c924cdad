#pragma once

#include "io/notation/voices.hpp"

namespace tafel::notation {

/// Sets `Slot::beams` from the events' beam groups. Beams pass over rests; grace notes are beamed among themselves.
void drawBeams(Voice& voice);

}  // namespace tafel::notation
