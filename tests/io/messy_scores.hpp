#pragma once

#include "knowledge/score/score.hpp"

namespace tafel {

/// A wild score also has overlaps, broken tuplets and any number of voices, which not every program can read.
enum class Mess { Mild, Wild };

/// A random score with the faults of a bad reading: gaps, loose ends, wrong bar lengths, signs that make no sense.
Score messyScore(unsigned seed, Mess mess = Mess::Wild);

}  // namespace tafel
