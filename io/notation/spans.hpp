#pragma once

#include <compare>
#include <vector>

#include "knowledge/score/score.hpp"

namespace tafel::notation {

/// A time in a part.
struct Position {
  std::size_t bar = 0;
  Duration onset;

  friend auto operator<=>(const Position&, const Position&) = default;
};

/// A whole hairpin, or one use of the pedal. It starts before a bar's end and stops after a bar's start.
struct Span {
  score::Direction::Kind kind = score::Direction::Kind::Crescendo;  ///< that of its start
  int staff = 0;
  score::Placement placement = score::Placement::Unknown;
  Position from;
  Position to;

  bool isPedal() const { return kind == score::Direction::Kind::PedalDown; }
};

bool stopsSpan(const score::Direction& direction);

/// The spans of a part whose bars have their lengths, in order of their starts. One that lacks a stop ends where the
/// next takes over, or else with its bar.
std::vector<Span> spansOf(const score::Part& part);

/// Rewrites the directions so that each staff's starts and stops alternate, and sorts them by time, stops first.
void pairSpans(score::Part& part);

struct Slur {
  const score::Event* from = nullptr;
  const score::Event* to = nullptr;
  score::Placement placement = score::Placement::Unknown;
};

/// The slurs that run from a chord to a later one.
std::vector<Slur> slursOf(const score::Part& part);

/// Drops all other ends of slurs. A slur's number becomes its index in `slursOf`, and a chord's stops come first.
void pairSlurs(score::Part& part);

}  // namespace tafel::notation
