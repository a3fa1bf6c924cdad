#pragma once

// What a person types, as theory. Each of these throws std::invalid_argument, with examples of what it takes.

#include <string>

#include "knowledge/theory/duration.hpp"
#include "knowledge/theory/pitch.hpp"

namespace tafel {

/// "C#5", "Bb2", "F##4"
Pitch pitchFromWords(const std::string& words);
/// "quarter", "dotted eighth", "16th"
NoteValue valueFromWords(const std::string& words);
/// "6/8", "C", "cut"
Meter meterFromWords(const std::string& words);
/// "-3", "3b", "2#", "0", "Eb", "F# minor"
Key keyFromWords(const std::string& words);
/// "treble", "bass", "alto", "tenor", "soprano"
Clef clefFromWords(const std::string& words);

}  // namespace tafel
