#pragma once

#include <cstdint>
#include <vector>

#include "knowledge/score/score.hpp"

namespace tafel::midi {

using Ticks = std::int64_t;
inline constexpr Ticks kTicksPerQuarter = 960;

/// To the nearest tick.
constexpr Ticks ticksOf(Duration time) { return (2 * kTicksPerQuarter * time.num() + time.den()) / (2 * time.den()); }

/// One playing of a bar.
struct PlayedBar {
  std::size_t bar = 0;
  Ticks start = 0;
};

/// A key going down and coming up.
struct Stroke {
  int staff = 0;
  int key = 0;
  int velocity = 0;
  Ticks start = 0;
  Ticks end = 0;
};

/// What is struck when the bars of a tidied part are played: ties joined, tremolos written out, grace notes before the
/// beat. On one staff no two strokes of a key overlap.
std::vector<Stroke> strokesOf(const score::Part& part, const std::vector<PlayedBar>& played);

}  // namespace tafel::midi
