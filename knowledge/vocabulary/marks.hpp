#pragma once

// Slurs, dynamics and the other marks. All lie in a strip; one that goes on into a later system lies in its first.

#include <array>
#include <string>
#include <vector>

#include "blackboard/hypothesis.hpp"
#include "knowledge/theory/duration.hpp"

namespace tafel {

/// The ink of a slur or tie.
struct TracedCurve {
  static constexpr std::string_view kKind = "curve";
  static constexpr Layer kLayer = Layer::kPrimitive;

  std::vector<Point> points;  ///< from the left; at least three
  double clarity = 0;         ///< the detector's mean certainty along it, from 0 to 1

  Point left() const { return points.front(); }
  Point right() const { return points.back(); }
  double width() const { return right().x - left().x; }
  /// How far it rises above the line between its ends; negative if it hangs below.
  double bulge() const;
  std::string describe() const { return bulge() > 0 ? "arched curve" : "hanging curve"; }
  template <class V>
  void fields(V& v) {
    v("points", points);
    v("clarity", clarity);
  }
};

/// Two lines that meet at one end: a hairpin, or a long accent.
struct Wedge {
  static constexpr std::string_view kKind = "wedge";
  static constexpr Layer kLayer = Layer::kPrimitive;

  double left_opening = 0;
  double right_opening = 0;
  double clarity = 0;

  bool widens() const { return right_opening > left_opening; }
  std::string describe() const { return widens() ? "widening wedge" : "narrowing wedge"; }
  template <class V>
  void fields(V& v) {
    v("left_opening", left_opening);
    v("right_opening", right_opening);
    v("clarity", clarity);
  }
};

struct WavyLine {
  static constexpr std::string_view kKind = "wavy-line";
  static constexpr Layer kLayer = Layer::kPrimitive;

  double clarity = 0;

  static std::string describe() { return "upright wavy line"; }
  template <class V>
  void fields(V& v) {
    v("clarity", clarity);
  }
};

struct Slur {
  static constexpr std::string_view kKind = "slur";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId from;  ///< a chord
  HypothesisId to;
  bool above = true;

  static std::string describe() { return "slur"; }
  template <class V>
  void fields(V& v) {
    v("from", from);
    v("to", to);
    v("above", above);
  }
};

enum class MarkKind : std::uint8_t {
  kStaccato,
  kStaccatissimo,
  kAccent,
  kMarcato,
  kTenuto,
  kFermata,
  kTrill,
  kTurn,
  kMordent,
  kInvertedMordent,
  kArpeggio
};
/// These are also the detector's names.
constexpr auto enumNames(MarkKind /*tag*/) {
  return std::array{"staccato", "staccatissimo", "accent",  "marcato",          "tenuto",  "fermata",
                    "trill",    "turn",          "mordent", "inverted-mordent", "arpeggio"};
}

/// An articulation, fermata, ornament or arpeggio on a chord or rest.
struct NoteMark {
  static constexpr std::string_view kKind = "note-mark";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId symbol;
  MarkKind kind = MarkKind::kStaccato;
  bool above = true;

  std::string describe() const { return std::string(enumName(kind)); }
  template <class V>
  void fields(V& v) {
    v("symbol", symbol);
    v("kind", kind);
    v("above", above);
  }
};

/// A time in a bar, told from a chord or rest so that it moves with the bar's reading.
struct Moment {
  HypothesisId symbol;
  Duration after;  ///< its onset

  bool operator==(const Moment&) const = default;
  template <class V>
  void fields(V& v) {
    v("symbol", symbol);
    v("after", after);
  }
};

struct Dynamic {
  static constexpr std::string_view kKind = "dynamic";
  static constexpr Layer kLayer = Layer::kSymbol;

  Moment at;
  std::string letters;
  bool above = false;  ///< the staff of `at`

  std::string describe() const { return "dynamic " + letters; }
  template <class V>
  void fields(V& v) {
    v("at", at);
    v("letters", letters);
    v("above", above);
  }
};

struct Hairpin {
  static constexpr std::string_view kKind = "hairpin";
  static constexpr Layer kLayer = Layer::kSymbol;

  Moment from;
  Moment to;
  bool crescendo = true;
  bool above = false;  ///< the staff of `from`

  std::string describe() const { return crescendo ? "crescendo hairpin" : "diminuendo hairpin"; }
  template <class V>
  void fields(V& v) {
    v("from", from);
    v("to", to);
    v("crescendo", crescendo);
    v("above", above);
  }
};

struct PedalMark {
  static constexpr std::string_view kKind = "pedal";
  static constexpr Layer kLayer = Layer::kSymbol;

  Moment at;
  bool down = true;

  std::string describe() const { return down ? "pedal down" : "pedal up"; }
  template <class V>
  void fields(V& v) {
    v("at", at);
    v("down", down);
  }
};

struct Fingering {
  static constexpr std::string_view kKind = "fingering";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId head;
  int finger = 1;

  std::string describe() const { return "finger " + std::to_string(finger); }
  template <class V>
  void fields(V& v) {
    v("head", head);
    v("finger", finger);
  }
};

/// The rival of a fingering: the figure counts the notes of a tuplet.
struct TupletNumber {
  static constexpr std::string_view kKind = "tuplet-number";
  static constexpr Layer kLayer = Layer::kSymbol;

  int number = 3;

  std::string describe() const { return "tuplet number " + std::to_string(number); }
  template <class V>
  void fields(V& v) {
    v("number", number);
  }
};

struct TremoloMark {
  static constexpr std::string_view kKind = "tremolo";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId chord;
  HypothesisId second;  ///< the chord that it alternates with, if any
  int strokes = 1;

  std::string describe() const { return second ? "tremolo between two chords" : "tremolo"; }
  template <class V>
  void fields(V& v) {
    v("chord", chord);
    v("second", second);
    v("strokes", strokes);
  }
};

inline constexpr Tuplet kTremoloPair{2, 1};

/// A curve, wedge or sign means one thing only.
inline Claim meaningOf(HypothesisId primitive) { return {"meaning", primitive}; }

}  // namespace tafel
