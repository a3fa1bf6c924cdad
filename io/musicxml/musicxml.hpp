#pragma once

#include <string>

#include "knowledge/score/score.hpp"

namespace tafel {

/// The score as MusicXML 4.0. However inconsistent the score, the file is valid and each note keeps its onset and
/// duration. A staff's fifth voice borrows a voice of the next staff. MuseScore 3 drops those for which none is free.
std::string encodeMusicXml(const Score& score);

}  // namespace tafel
