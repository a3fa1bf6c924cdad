#pragma once

#include <bit>

#include "knowledge/theory/duration.hpp"

namespace tafel::notation {

/// Whether plain note values, without tuplets, can add up to `time`.
constexpr bool isBinary(Duration time) { return std::has_single_bit<std::uint64_t>(time.den()); }

/// For times that are not negative.
constexpr Duration roundDown(Duration time, Duration step) {
  const Duration steps = time / step;
  return step * (steps.num() / steps.den());
}

constexpr Duration roundUp(Duration time, Duration step) {
  const Duration below = roundDown(time, step);
  return below == time ? time : below + step;
}

}  // namespace tafel::notation
