#pragma once

#include <vector>

#include "io/musicxml/voices.hpp"

namespace tafel::musicxml {

struct VoicedBar {
  std::vector<Voice>* voices = nullptr;
  Duration length;
};

/// MuseScore gives each voice to the staff that has most of its notes and rests, and drops a staff's fifth voice. So
/// where a staff would get too many, those that it has borrowed get invisible rests at home, in bars that lack them.
void anchorBorrowedVoices(const std::vector<VoicedBar>& bars, int staves);

}  // namespace tafel::musicxml
