#pragma once

#include "io/mei/part_layout.hpp"
#include "io/mei/references.hpp"

/// MEI's control events: what follows a measure's staves, and points to its notes or beats.
namespace tafel::mei {

/// A part's ties, slurs, lines, ornaments, fingering and directions that start in this bar.
void addControls(pugi::xml_node measure, const PartLayout& layout, std::size_t bar, References& references);

void addJumps(pugi::xml_node measure, const score::Measure& bar);
void addBeamSpan(pugi::xml_node measure, const std::vector<const score::Event*>& chords, References& references);

}  // namespace tafel::mei
