#pragma once

#include <map>
#include <optional>
#include <vector>

#include "io/notation/octave_lines.hpp"
#include "io/notation/voices.hpp"

namespace tafel::notation {

/// A measure laid out as notation: voices without overlaps or gaps, and only those signatures that are to be stated.
struct Bar {
  const score::Measure* measure = nullptr;
  bool opens = false;  ///< the first of the score or of a movement
  int number = 0;      ///< as an edition counts, from 1 in each movement; an implicit bar has that of the one before
  bool states_key = false;
  bool states_meter = false;
  bool shows_meter = false;              ///< false if the meter is stated only for the reader's sake
  std::vector<score::ClefChange> clefs;  ///< in order; every staff has one where a bar opens
  std::vector<OctaveSign> octave_signs;  ///< like the clefs, each at a slot's onset or at the bar's end
  std::vector<Voice> voices;
};

enum class Fill { LeadingVoices, AllVoices };

/// The bars of a tidied part, which they point into. `fill` tells which voices get rests up to the bar's end.
std::vector<Bar> barsOf(const score::Part& part, Fill fill);

/// `Bar::number` for each measure.
std::vector<int> barNumbers(const score::Part& part);

enum class Syllabic { Single, Begin, Middle, End };

/// Tells each syllable's place in its word, given a part's syllables in order.
class Hyphenation {
 public:
  Syllabic next(int staff, const score::Syllable& syllable);

 private:
  std::map<std::pair<int, int>, bool> within_word_;
};

}  // namespace tafel::notation
