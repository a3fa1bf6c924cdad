#pragma once

#include <string>

#include "knowledge/score/score.hpp"

namespace tafel {

/// The score as MusicXML 4.0. However inconsistent the score, the file is valid and each note keeps its onset and
/// duration. MuseScore 3 shows only four voices a staff: it drops further ones and may then miscount that bar.
std::string encodeMusicXml(const Score& score);

}  // namespace tafel
