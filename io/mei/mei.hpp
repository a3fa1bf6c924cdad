#pragma once

#include <string>

#include "knowledge/score/score.hpp"

namespace tafel {

/// The score as MEI 5, a `mdiv` a movement. Each bar, note and rest points to its zone of the facsimile.
std::string encodeMei(const Score& score);

}  // namespace tafel
