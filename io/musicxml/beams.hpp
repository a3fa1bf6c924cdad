#pragma once

#include "io/musicxml/voices.hpp"

namespace tafel::musicxml {

/// Sets `Slot::beams` from the events' beam groups. Beams pass over rests; grace notes are beamed among themselves.
void drawBeams(Voice& voice);

}  // namespace tafel::musicxml
