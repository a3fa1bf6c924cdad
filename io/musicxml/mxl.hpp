#pragma once

#include <string>

#include "knowledge/score/score.hpp"

namespace tafel {

/// The score as compressed MusicXML.
std::string encodeMxl(const Score& score);

}  // namespace tafel
