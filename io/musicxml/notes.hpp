#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <pugixml.hpp>
#include <set>

#include "io/notation/bars.hpp"

namespace tafel::musicxml {

/// Writes a part's `note` elements. It must get them in the order of the file.
class NoteWriter {
 public:
  /// One `note` for each note of the slot's chord, or one for its rest.
  void add(pugi::xml_node measure, const notation::Slot& slot, const notation::Voice& voice, std::int64_t duration);

 private:
  void addSlurs(pugi::xml_node notations, const score::Event& event);
  void addLyrics(pugi::xml_node note, const score::Event& event);

  /// MusicXML tells slurs apart by a number up to 16, which is taken from whichever end comes first in the file.
  std::array<std::optional<int>, 16> open_slurs_;
  std::set<int> slurs_left_out_;
  notation::Hyphenation hyphenation_;
};

}  // namespace tafel::musicxml
