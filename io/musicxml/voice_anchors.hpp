#pragma once

#include <vector>

#include "io/notation/bars.hpp"

namespace tafel::musicxml {

/// MuseScore gives each voice to the staff that has most of its notes and rests, and drops a staff's fifth voice. So
/// where a staff would get too many, those that it has borrowed get invisible rests at home, in bars that lack them.
void anchorBorrowedVoices(std::vector<notation::Bar>& bars, int staves);

}  // namespace tafel::musicxml
