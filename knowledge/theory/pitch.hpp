#pragma once

#include <array>
#include <compare>
#include <string>

namespace tafel {

/// A spelled pitch. Middle C is {0, 0, 4}.
struct Pitch {
  int letter = 0;  ///< 0 C, 1 D, ... 6 B
  int alter = 0;   ///< semitones: 1 sharp, -1 flat
  int octave = 4;

  /// Lines and spaces above C0.
  constexpr int diatonic() const { return 7 * octave + letter; }
  static constexpr Pitch fromDiatonic(int index, int alter = 0) {
    const int letter = (index % 7 + 7) % 7;
    return {letter, alter, (index - letter) / 7};
  }
  /// The MIDI key number: middle C is 60.
  int midi() const;
  char letterName() const;
  /// "C#5", "Bb2", "F##4"
  std::string name() const;

  friend constexpr bool operator==(Pitch, Pitch) = default;
  /// From low to high on the staff.
  friend constexpr std::strong_ordering operator<=>(Pitch a, Pitch b) {
    return a.diatonic() != b.diatonic() ? a.diatonic() <=> b.diatonic() : a.alter <=> b.alter;
  }
  template <class V>
  void fields(V& v) {
    v("letter", letter);
    v("alter", alter);
    v("octave", octave);
  }
};

enum class ClefSign { G, F, C };
constexpr auto enumNames(ClefSign /*tag*/) { return std::array{"G", "F", "C"}; }

struct Clef {
  ClefSign sign = ClefSign::G;
  int line = 2;           ///< the line that the sign names, from 1 at the bottom
  int octave_change = 0;  ///< -1 with a small 8 below

  static constexpr Clef treble() { return {ClefSign::G, 2, 0}; }
  static constexpr Clef bass() { return {ClefSign::F, 4, 0}; }
  static constexpr Clef alto() { return {ClefSign::C, 3, 0}; }
  static constexpr Clef tenor() { return {ClefSign::C, 4, 0}; }

  /// The natural pitch at a staff step. Step 0 is the middle line, 1 the space above it, -4 the bottom line.
  Pitch pitchAt(int step) const;
  int stepOf(Pitch pitch) const;
  /// "treble clef"
  std::string name() const;

  friend constexpr bool operator==(Clef, Clef) = default;
  template <class V>
  void fields(V& v) {
    v("sign", sign);
    v("line", line);
    v("octave_change", octave_change);
  }
};

/// A key signature.
struct Key {
  int fifths = 0;  ///< sharps if positive, flats if negative

  /// What the signature does to a letter (0 C ... 6 B): 1, 0 or -1.
  int alterOf(int letter) const;
  /// "3 flats", "no sharps or flats"
  std::string name() const;

  friend constexpr bool operator==(Key, Key) = default;
  template <class V>
  void fields(V& v) {
    v("fifths", fifths);
  }
};

/// A printed accidental.
enum class Accidental { None, DoubleFlat, Flat, Natural, Sharp, DoubleSharp };
constexpr auto enumNames(Accidental /*tag*/) {
  return std::array{"none", "double-flat", "flat", "natural", "sharp", "double-sharp"};
}

/// The semitones that an accidental sets; 0 for none.
constexpr int alterOf(Accidental accidental) {
  return accidental == Accidental::None ? 0 : static_cast<int>(accidental) - static_cast<int>(Accidental::Natural);
}
/// "double sharp"
std::string nameOf(Accidental accidental);

}  // namespace tafel
