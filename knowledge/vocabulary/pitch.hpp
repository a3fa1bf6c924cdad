#pragma once

// From a head's height to its sounding pitch. All lie in a strip, whose staves count from 0 at its top. Step 0 is a
// staff's middle line, 1 the space above it.

#include <string>
#include <vector>

#include "blackboard/board_view.hpp"
#include "knowledge/theory/pitch.hpp"

namespace tafel {

/// The line or space that a head lies on.
struct HeadPosition {
  static constexpr std::string_view kKind = "head-position";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId head;
  int staff = 0;
  int step = 0;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("head", head);
    v("staff", staff);
    v("step", step);
  }
};

/// The accidental printed before a head. Heads in unison share one sign, and so one of these.
struct NoteAccidental {
  static constexpr std::string_view kKind = "note-accidental";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId head;
  HypothesisId sign;  ///< none if it was seen only from the head
  Accidental accidental = Accidental::None;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("head", head);
    v("sign", sign);
    v("accidental", accidental);
  }
};

/// One way to read what stands on a staff where a key signature may: after the first clef, or after a bar line.
struct KeySignature {
  static constexpr std::string_view kKind = "key-signature";
  static constexpr Layer kLayer = Layer::kSymbol;

  int staff = 0;
  double x = 0;  ///< of the bar line that it follows; 0 at the start of a system
  Key key;
  bool printed = true;              ///< false for the reading that no signature follows this bar line
  std::vector<HypothesisId> signs;  ///< from the left, cancelling naturals included

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("staff", staff);
    v("x", x);
    v("key", key);
    v("printed", printed);
    v("signs", signs);
  }
};

/// Two heads that sound as one note. It lies in the strip of the first.
struct Tie {
  static constexpr std::string_view kKind = "tie";
  static constexpr Layer kLayer = Layer::kSymbol;

  HypothesisId from;
  HypothesisId to;

  static std::string describe() { return "tie"; }
  template <class V>
  void fields(V& v) {
    v("from", from);
    v("to", to);
  }
};

/// The heads of a staff whose centres lie from `left` to `right` sound higher or lower than they are printed.
struct OctaveLine {
  static constexpr std::string_view kKind = "octave-line";
  static constexpr Layer kLayer = Layer::kSymbol;

  int staff = 0;
  double left = 0;
  double right = 0;
  int octaves = 1;  ///< 1 for 8va, -1 for 8vb

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("staff", staff);
    v("left", left);
    v("right", right);
    v("octaves", octaves);
  }
};

/// The clef in force from `x` on. Each staff has one at x = 0.
struct StaffClef {
  static constexpr std::string_view kKind = "staff-clef";
  static constexpr Layer kLayer = Layer::kMeaning;

  int staff = 0;
  double x = 0;
  Clef clef;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("staff", staff);
    v("x", x);
    v("clef", clef);
  }
};

/// The key in force in a bar.
struct BarKey {
  static constexpr std::string_view kKind = "bar-key";
  static constexpr Layer kLayer = Layer::kMeaning;

  Key key;

  std::string describe() const { return "key of " + key.name(); }
  template <class V>
  void fields(V& v) {
    v("key", key);
  }
};

/// What a head sounds: clef, key, accidentals, ties and octave lines applied.
struct NotePitch {
  static constexpr std::string_view kKind = "pitch";
  static constexpr Layer kLayer = Layer::kMeaning;

  HypothesisId head;
  Pitch pitch;
  Accidental accidental = Accidental::None;  ///< as printed

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("head", head);
    v("pitch", pitch);
    v("accidental", accidental);
  }
};

/// Goal: a staff's signature differs from its neighbour's, or from the key in force.
struct StavesDisagreeOnKey {
  static constexpr std::string_view kKind = "staves-disagree-on-key";
  static constexpr Layer kLayer = Layer::kGoal;

  int staff = 0;
  double x = 0;  ///< as in KeySignature
  Key read;
  Key expected;

  std::string describe() const;
  template <class V>
  void fields(V& v) {
    v("staff", staff);
    v("x", x);
    v("read", read);
    v("expected", expected);
  }
};

inline Claim positionOf(HypothesisId head) { return needed("position", head); }
inline Claim pitchOf(HypothesisId head) { return needed("pitch", head); }
inline Claim keyOf(HypothesisId bar) { return needed("key", bar); }

/// The clef in force at `x` among a strip's StaffClefs; null if that staff has none.
Ref<StaffClef> clefAt(const std::vector<Ref<StaffClef>>& clefs, int staff, double x);

}  // namespace tafel
