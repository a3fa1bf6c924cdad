#pragma once

#include <string>

#include "knowledge/score/score.hpp"

namespace tafel {

/// The score as it is played, in a Standard MIDI File of type 1: a track for tempo, meter and key, and one a staff.
std::string encodeMidi(const Score& score);

}  // namespace tafel
