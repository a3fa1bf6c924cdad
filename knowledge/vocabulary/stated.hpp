#pragma once

// What a person has asserted. These outlast the chords and bars that they are about, which a later verdict may remake;
// the sources of agents/verdicts apply them to whichever there are.

#include <algorithm>
#include <string>

#include "knowledge/theory/pitch.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {

/// The name of the evidence that a statement gives to what follows from it.
inline constexpr const char* kStated = "stated";

/// The value of the chord or rest that is built on a sign.
struct StatedValue {
  static constexpr std::string_view kKind = "stated-value";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId sign;  ///< a stem's tip, a head or a rest's sign
  NoteValue value;
  bool grace = false;

  std::string describe() const { return std::string("the stated value ") + (grace ? "grace " : "") + value.name(); }
  template <class V>
  void fields(V& v) {
    v("sign", sign);
    v("value", value);
    v("grace", grace);
  }
};

/// The meter from the bar in which its box begins.
struct StatedMeter {
  static constexpr std::string_view kKind = "stated-meter";
  static constexpr Layer kLayer = Layer::kMeaning;

  Meter meter;

  std::string describe() const { return "the stated meter " + meter.name(); }
  template <class V>
  void fields(V& v) {
    v("meter", meter);
  }
};

/// The key from the bar in which its box begins.
struct StatedKey {
  static constexpr std::string_view kKind = "stated-key";
  static constexpr Layer kLayer = Layer::kMeaning;

  Key key;

  std::string describe() const { return "the stated key of " + key.name(); }
  template <class V>
  void fields(V& v) {
    v("key", key);
  }
};

/// The clef of a staff from `x` on, which is 0 at the start of a system.
struct StatedClef {
  static constexpr std::string_view kKind = "stated-clef";
  static constexpr Layer kLayer = Layer::kMeaning;

  int staff = 0;
  double x = 0;
  Clef clef;

  std::string describe() const { return "the stated " + clef.name(); }
  template <class V>
  void fields(V& v) {
    v("staff", staff);
    v("x", x);
    v("clef", clef);
  }
};

/// The StatedMeter or StatedKey that begins in a bar; null if there is none.
template <class T>
Ref<T> statedAt(const BoardView& board, const Ref<Bar>& bar) {
  Ref<T> found;
  for (const Ref<T>& stated : board.accepted<T>(bar.place()))
    if (const double x = stated.box().left + 1; bar->left <= x && x < bar->right) found = stated;
  return found;
}

/// The claimant that would win if `overruler` had not spoken; null if no other source speaks of any.
template <class T>
Ref<T> overruled(const BoardView& board, const Claim& claim, std::string_view overruler) {
  const auto foreign = [&](const Evidence& term) { return term.source != overruler; };
  Ref<T> best;
  for (const Ref<T>& each : board.claimants<T>(claim))
    if (std::ranges::any_of(each.hypothesis().evidence, foreign) &&
        (!best || each.beliefWithout(overruler) > best.beliefWithout(overruler)))
      best = each;
  return best;
}

}  // namespace tafel
