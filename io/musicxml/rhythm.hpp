#pragma once

#include "io/musicxml/voices.hpp"

namespace tafel::musicxml {

/// Brackets a voice's tuplets and fills its gaps with invisible rests. Wherever its neighbours leave room, a tuplet is
/// completed: it then begins and ends where plain notes could. A leading voice is filled to the end of the bar.
void completeRhythm(Voice& voice, Duration bar_length);

}  // namespace tafel::musicxml
