#pragma once

#include "io/mei/part_layout.hpp"
#include "io/mei/references.hpp"

namespace tafel::mei {

void addClef(pugi::xml_node parent, Clef clef);

/// Writes a part's staves, with their layers of notes. It must get the bars in order.
class StaffWriter {
 public:
  StaffWriter(const PartLayout& layout, References& references) : layout_(layout), references_(references) {}

  /// Returns the beams that could not hold their notes, because they cross the end of a tuplet.
  std::vector<std::vector<const score::Event*>> add(pugi::xml_node measure, const notation::Bar& bar);

 private:
  void addSlot(pugi::xml_node parent, const notation::Slot& slot, int staff);
  pugi::xml_node addNote(pugi::xml_node parent, const score::Note& note, int staff);
  void addLyrics(pugi::xml_node note, const score::Event& event);

  const PartLayout& layout_;
  References& references_;
  notation::Hyphenation hyphenation_;
};

}  // namespace tafel::mei
