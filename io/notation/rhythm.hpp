#pragma once

#include "io/notation/voices.hpp"

namespace tafel::notation {

/// Brackets a voice's tuplets and fills its gaps with invisible rests. Wherever its neighbours leave room, a tuplet is
/// completed: it then begins and ends where plain notes could. With `to_end` the voice is filled to the end of the bar.
void completeRhythm(Voice& voice, Duration bar_length, bool to_end);

}  // namespace tafel::notation
