#include "knowledge/theory/from_words.hpp"

#include <algorithm>
#include <cctype>
#include <stdexcept>

namespace tafel {
namespace {

constexpr int kMostFifths = 7;
constexpr int kMostBeats = 32;

/// Case, spaces and hyphens between words mean nothing.
std::string plain(const std::string& words) {
  std::string letters;
  for (const unsigned char each : words)
    if (each != ' ' && (each != '-' || letters.empty())) letters += static_cast<char>(std::tolower(each));
  return letters;
}

std::invalid_argument notUnderstood(const std::string& words, const std::string& wanted) {
  return std::invalid_argument("'" + words + "' is no " + wanted);
}

std::string signs(int count) { return std::string(std::abs(count), count > 0 ? '#' : 'b'); }

/// The major tonic of a key with so many fifths.
std::string tonic(int fifths) { return "fcgdaeb"[(fifths + 15) % 7] + signs((fifths + 15) / 7 - 2); }

}  // namespace

Pitch pitchFromWords(const std::string& words) {
  const std::string typed = plain(words);
  for (int diatonic = 0; diatonic < 9 * 7; ++diatonic)
    for (int alter = -2; alter <= 2; ++alter)
      if (const Pitch pitch = Pitch::fromDiatonic(diatonic, alter); typed == plain(pitch.name())) return pitch;
  throw notUnderstood(words, "pitch, such as C4, F#5 or Bb2");
}

NoteValue valueFromWords(const std::string& words) {
  for (int halvings = 0; halvings <= 7; ++halvings)
    for (int dots = 0; dots <= 2; ++dots)
      if (const NoteValue value{halvings, dots}; plain(words) == plain(value.name())) return value;
  throw notUnderstood(words, "value, such as whole, half, quarter, eighth, 16th or dotted-quarter");
}

Meter meterFromWords(const std::string& words) {
  const std::string typed = plain(words);
  if (typed == "c" || typed == "common") return {4, 4, MeterSymbol::Common};
  if (typed == "cut") return {2, 2, MeterSymbol::Cut};
  for (const int unit : {1, 2, 4, 8, 16, 32})
    for (int beats = 1; beats <= kMostBeats; ++beats)
      if (const Meter meter{beats, unit}; typed == meter.name()) return meter;
  throw notUnderstood(words, "meter, such as 3/4, 6/8, C or cut");
}

Key keyFromWords(const std::string& words) {
  const std::string typed = plain(words);
  for (int fifths = -kMostFifths; fifths <= kMostFifths; ++fifths) {
    const std::string count = std::to_string(std::abs(fifths));
    for (const std::string& name :
         {std::to_string(fifths), (fifths < 0 ? "-" : "+") + count, count + (fifths < 0 ? "b" : "#"),
          plain(Key{fifths}.name()), tonic(fifths), tonic(fifths) + "major", tonic(fifths + 3) + "minor"})
      if (typed == name) return {fifths};
  }
  throw notUnderstood(words, "key, such as -3, 3b, 2#, 0, Eb or F#-minor");
}

Clef clefFromWords(const std::string& words) {
  const std::string typed = plain(words);
  for (const Clef& clef : {Clef::treble(), Clef::bass(), Clef::alto(), Clef::tenor()})
    if (plain(clef.name()) == typed || plain(clef.name()) == typed + "clef") return clef;
  if (typed == "soprano") return {ClefSign::C, 1, 0};
  throw notUnderstood(words, "clef: treble, bass, alto, tenor or soprano");
}

}  // namespace tafel
