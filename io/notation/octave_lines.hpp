#pragma once

#include <vector>

#include "knowledge/score/score.hpp"

namespace tafel::notation {

/// One end of an octave line.
struct OctaveSign {
  int staff = 0;
  Duration onset;
  int octaves = 1;
  bool stop = false;
};

/// For each bar of a tidied part, the ends of octave lines. On each staff they are in order of time, and starts and
/// stops alternate.
std::vector<std::vector<OctaveSign>> octaveSigns(const score::Part& part);

}  // namespace tafel::notation
