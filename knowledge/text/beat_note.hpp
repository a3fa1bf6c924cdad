#pragma once

#include <optional>
#include <vector>

#include "knowledge/text/patch.hpp"
#include "knowledge/theory/duration.hpp"

namespace tafel::text {

/// The note and the equals sign of a metronome mark, which no alphabet of Tesseract's has.
struct BeatNote {
  NoteValue value;
  Box box;  ///< of both
};

/// Among the blots of a line, given from the left.
std::optional<BeatNote> findBeatNote(const Patch& patch, const std::vector<Blot>& blots);

}  // namespace tafel::text
