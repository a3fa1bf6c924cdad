#pragma once

// What the detector sees. Each lies in a strip, and its box is centred on its anchor. Where a sign has a `kind`, the
// kinds that the ink might be are rivals. Members named `..._odds` are log-odds; those named `..._scores` are
// log-probabilities, one for each class.

#include <array>
#include <memory>
#include <string>

#include "blackboard/payload.hpp"
#include "knowledge/theory/pitch.hpp"
#include "knowledge/vocabulary/packed.hpp"

namespace tafel {

class InkMasks;

/// Where a strip has stems, beams, curves and other lines.
struct Strokes {
  static constexpr std::string_view kKind = "strokes";
  static constexpr Layer kLayer = Layer::kImage;

  Packed<InkMasks> masks;

  static std::string describe() { return "the stems, beams and curves of a system"; }
  template <class V>
  void fields(V& v) {
    v("masks", masks);
  }
};

enum class HeadShape : std::uint8_t { kBlack, kHalf, kWhole };

struct Head {
  static constexpr std::string_view kKind = "head";
  static constexpr Layer kLayer = Layer::kPrimitive;
  static constexpr int kMostLedgers = 6;

  std::array<double, 3> shape_scores{};  ///< by HeadShape
  std::array<double, 3> dot_scores{};    ///< none, one, two
  /// Ledger lines between its staff and itself: index 6 is none, 7 one above the staff, 5 one below.
  std::array<double, 2 * kMostLedgers + 1> ledger_scores{};
  std::array<double, 6> accidental_scores{};  ///< its own printed one, by Accidental
  double small_odds = 0;
  double stem_up_odds = 0;
  double stem_down_odds = 0;
  double on_line_odds = 0;  ///< against lying in a space
  double tie_start_odds = 0;
  double tie_stop_odds = 0;

  HeadShape shape() const;
  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("shape_scores", shape_scores);
    v("dot_scores", dot_scores);
    v("ledger_scores", ledger_scores);
    v("accidental_scores", accidental_scores);
    v("small_odds", small_odds);
    v("stem_up_odds", stem_up_odds);
    v("stem_down_odds", stem_down_odds);
    v("on_line_odds", on_line_odds);
    v("tie_start_odds", tie_start_odds);
    v("tie_stop_odds", tie_stop_odds);
  }
};

/// The end of a stem that is away from its heads.
struct StemTip {
  static constexpr std::string_view kKind = "stem-tip";
  static constexpr Layer kLayer = Layer::kPrimitive;

  bool up = true;
  std::array<double, 6> beam_scores{};  ///< by the number of beams or flags
  double beam_left_odds = 0;
  double beam_right_odds = 0;
  double small_odds = 0;
  double slash_odds = 0;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("up", up);
    v("beam_scores", beam_scores);
    v("beam_left_odds", beam_left_odds);
    v("beam_right_odds", beam_right_odds);
    v("small_odds", small_odds);
    v("slash_odds", slash_odds);
  }
};

struct RestSign {
  static constexpr std::string_view kKind = "rest-sign";
  static constexpr Layer kLayer = Layer::kPrimitive;

  std::array<double, 7> value_scores{};  ///< whole, half, ... 64th
  std::array<double, 3> dot_scores{};

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("value_scores", value_scores);
    v("dot_scores", dot_scores);
  }
};

/// Anchored at the height of the pitch that it alters.
struct AccidentalSign {
  static constexpr std::string_view kKind = "accidental-sign";
  static constexpr Layer kLayer = Layer::kPrimitive;

  Accidental kind = Accidental::Natural;
  double in_key_odds = 0;  ///< that it belongs to a key signature, not a note

  std::string describe() const { return nameOf(kind); }
  template <class V>
  void fields(V& v) {
    v("kind", kind);
    v("in_key_odds", in_key_odds);
  }
};

/// Anchored on the line that it names.
struct ClefGlyph {
  static constexpr std::string_view kKind = "clef-sign";
  static constexpr Layer kLayer = Layer::kPrimitive;

  ClefSign kind = ClefSign::G;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("kind", kind);
  }
};

enum class DotRole : std::uint8_t { kAugmentation, kStaccato, kRepeat };
constexpr auto enumNames(DotRole /*tag*/) { return std::array{"augmentation", "staccato", "repeat"}; }

struct Dot {
  static constexpr std::string_view kKind = "dot";
  static constexpr Layer kLayer = Layer::kPrimitive;

  DotRole kind = DotRole::kAugmentation;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("kind", kind);
  }
};

/// One figure of a time signature.
struct MeterSign {
  static constexpr std::string_view kKind = "meter-sign";
  static constexpr Layer kLayer = Layer::kPrimitive;

  std::string kind;  ///< "0" to "9", "common" or "cut"

  std::string describe() const { return "time signature's " + kind; }
  template <class V>
  void fields(V& v) {
    v("kind", kind);
  }
};

/// A fingering, a tuplet's number, a bar's number, or the figure that starts an octave line.
struct Digit {
  static constexpr std::string_view kKind = "digit";
  static constexpr Layer kLayer = Layer::kPrimitive;

  std::string kind;  ///< "0" to "9", "octave" or "two-octaves"
  double tuplet_odds = 0;

  std::string describe() const { return "figure " + kind; }
  template <class V>
  void fields(V& v) {
    v("kind", kind);
    v("tuplet_odds", tuplet_odds);
  }
};

enum class BarKind : std::uint8_t { kSingle, kDouble, kFinal, kRepeatStart, kRepeatEnd, kRepeatBoth };
constexpr auto enumNames(BarKind /*tag*/) {
  return std::array{"single", "double", "final", "repeat-start", "repeat-end", "repeat-both"};
}

/// Where a bar line crosses the middle line of one staff. The line that opens a system is not one.
struct BarStroke {
  static constexpr std::string_view kKind = "bar-stroke";
  static constexpr Layer kLayer = Layer::kPrimitive;

  BarKind kind = BarKind::kSingle;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("kind", kind);
  }
};

/// An articulation, ornament, pedal sign or dynamic.
struct MarkSign {
  static constexpr std::string_view kKind = "mark-sign";
  static constexpr Layer kLayer = Layer::kPrimitive;

  std::string kind;  ///< "fermata", "trill", "pp", ...
  bool dynamic = false;

  std::string describe() const { return dynamic ? "dynamic " + kind : kind; }
  template <class V>
  void fields(V& v) {
    v("kind", kind);
    v("dynamic", dynamic);
  }
};

}  // namespace tafel
