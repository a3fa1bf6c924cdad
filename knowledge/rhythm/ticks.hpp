#pragma once

#include "knowledge/theory/duration.hpp"

namespace tafel::rhythm {

/// Time as an integer, since the search adds and compares it millions of times.
using Ticks = std::int64_t;

/// The ticks of the shortest plain step. Tuplets of up to 23 notes, and 25 and 27, divide it.
inline constexpr Ticks kPlainStep = 27LL * 25 * 7 * 11 * 13 * 17 * 19 * 23;
inline constexpr Ticks kQuarter = 128 * kPlainStep;

inline constexpr Tuplet kThreeInTwo{3, 2};
inline constexpr Tuplet kTwoInThree{2, 3};

constexpr bool countable(Duration length) { return kQuarter % length.den() == 0; }
/// Whether a tuplet of this many notes divides any value down to a 64th.
constexpr bool countableTuplet(int notes) { return countable(Duration(1, 16LL * notes)); }
constexpr Ticks ticksOf(Duration length) { return kQuarter / length.den() * length.num(); }
constexpr Duration durationOf(Ticks ticks) { return {ticks, kQuarter}; }
constexpr Ticks scaled(Ticks length, Tuplet tuplet) {
  return tuplet.plain() ? length : length / tuplet.actual * tuplet.normal;
}
constexpr double inQuarters(Ticks ticks) { return static_cast<double>(ticks) / kQuarter; }
/// Whether a time falls between the steps that plain values reach: that is, inside a tuplet.
constexpr bool midTuplet(Ticks ticks) { return ticks % kPlainStep != 0; }

}  // namespace tafel::rhythm
