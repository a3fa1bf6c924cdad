#pragma once

#include <string>

#include "knowledge/score/score.hpp"

namespace tafel {

/// The score as Humdrum: a `**kern` spine a staff, split within each bar for its voices, with dynamics and lyrics.
std::string encodeKern(const Score& score);

}  // namespace tafel
