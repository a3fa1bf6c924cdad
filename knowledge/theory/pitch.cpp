#include "knowledge/theory/pitch.hpp"

#include <array>
#include <cstdlib>

namespace tafel {
namespace {

int middleLine(const Clef& clef) {
  static constexpr std::array kNamed{Pitch{4, 0, 4}, Pitch{3, 0, 3}, Pitch{0, 0, 4}};
  return kNamed.at(static_cast<std::size_t>(clef.sign)).diatonic() + 2 * (3 - clef.line) + 7 * clef.octave_change;
}

}  // namespace

int Pitch::midi() const {
  static constexpr std::array kSemitones{0, 2, 4, 5, 7, 9, 11};
  return 12 * (octave + 1) + kSemitones.at(letter) + alter;
}

char Pitch::letterName() const { return "CDEFGAB"[fromDiatonic(letter).letter]; }

std::string Pitch::name() const {
  return letterName() + std::string(std::abs(alter), alter > 0 ? '#' : 'b') + std::to_string(octave);
}

Pitch Clef::pitchAt(int step) const { return Pitch::fromDiatonic(middleLine(*this) + step); }

int Clef::stepOf(Pitch pitch) const { return pitch.diatonic() - middleLine(*this); }

std::string Clef::name() const {
  const Clef unshifted{sign, line, 0};
  std::string text = "GFC"[static_cast<int>(sign)] + std::string(" clef on line ") + std::to_string(line);
  if (unshifted == treble()) text = "treble clef";
  if (unshifted == bass()) text = "bass clef";
  if (unshifted == alto()) text = "alto clef";
  if (unshifted == tenor()) text = "tenor clef";
  if (octave_change == 0) return text;
  const int octaves = std::abs(octave_change);
  return text + (octaves == 1 ? " an octave" : " " + std::to_string(octaves) + " octaves") +
         (octave_change > 0 ? " higher" : " lower");
}

int Key::alterOf(int letter) const {
  // Each letter's place in F C G D A E B; flats come in the opposite order.
  static constexpr std::array kSharpRank{1, 3, 5, 0, 2, 4, 6};
  const int rank = kSharpRank.at(letter);
  if (rank < fifths) return 1;
  return 6 - rank < -fifths ? -1 : 0;
}

std::string Key::name() const {
  if (fifths == 0) return "no sharps or flats";
  return std::to_string(std::abs(fifths)) + (fifths > 0 ? " sharp" : " flat") + (std::abs(fifths) > 1 ? "s" : "");
}

std::string nameOf(Accidental accidental) {
  static constexpr std::array kNames{"no accidental", "double flat", "flat", "natural", "sharp", "double sharp"};
  return kNames.at(static_cast<std::size_t>(accidental));
}

}  // namespace tafel
