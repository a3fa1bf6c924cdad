#pragma once

// How a system is cut into bars, and the time signatures printed in it. All lie in a strip.

#include <string>
#include <vector>

#include "blackboard/board_view.hpp"
#include "knowledge/theory/duration.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {

/// A bar line through all the staves of a system. Other kinds of line at the same place are its rivals.
struct BarLine {
  static constexpr std::string_view kKind = "bar-line";
  static constexpr Layer kLayer = Layer::kLayout;

  double x = 0;
  BarKind kind = BarKind::kSingle;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("x", x);
    v("kind", kind);
  }
};

/// The stretch of a system between two bar lines. Its box has the strip's whole height. A system's first bar begins
/// where the staves do, with the clefs and the key, even if a repeat sign follows them.
struct Bar {
  static constexpr std::string_view kKind = "bar";
  static constexpr Layer kLayer = Layer::kLayout;

  double left = 0;
  double right = 0;
  BarKind opens = BarKind::kSingle;  ///< the line on its left; single at the start of a system without a repeat sign
  BarKind closes = BarKind::kSingle;
  bool closed = true;  ///< false if the system ends here with no bar line

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("left", left);
    v("right", right);
    v("opens", opens);
    v("closes", closes);
    v("closed", closed);
  }
};

/// A time signature on all the staves of a system. Other readings of the same place are its rivals.
struct TimeSignature {
  static constexpr std::string_view kKind = "time-signature";
  static constexpr Layer kLayer = Layer::kSymbol;

  Meter meter;
  double x = 0;
  bool courtesy = false;  ///< it stands after the system's last bar line, and announces the next system's meter

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("meter", meter);
    v("x", x);
    v("courtesy", courtesy);
  }
};

constexpr bool startsRepeat(BarKind kind) { return kind == BarKind::kRepeatStart || kind == BarKind::kRepeatBoth; }
constexpr bool endsRepeat(BarKind kind) { return kind == BarKind::kRepeatEnd || kind == BarKind::kRepeatBoth; }

/// A strip's accepted bars, from the left.
std::vector<Ref<Bar>> barsOf(const BoardView& board, HypothesisId strip);

/// Every accepted bar, in the order in which they are printed.
std::vector<Ref<Bar>> barsInOrder(const BoardView& board);

/// The accepted bar with `left <= x < right`; null if there is none, as among courtesy signatures.
Ref<Bar> barAt(const BoardView& board, HypothesisId strip, double x);

}  // namespace tafel
