#pragma once

#include <cstdint>
#include <pugixml.hpp>
#include <string_view>

#include "io/musicxml/octave_lines.hpp"
#include "io/musicxml/voices.hpp"

/// Each function appends one kind of MusicXML element to `parent`.
namespace tafel::musicxml {

/// Bytes that XML cannot hold, such as control characters and broken UTF-8, are replaced.
pugi::xml_node addText(pugi::xml_node parent, const char* name, std::string_view text);
pugi::xml_node addNumber(pugi::xml_node parent, const char* name, std::int64_t number);

/// One `note` for each note of the slot's chord, or one for its rest.
void addNotes(pugi::xml_node parent, const Slot& slot, const Voice& voice, std::int64_t duration);
void addTime(pugi::xml_node parent, const Meter& meter, bool printed);
void addClef(pugi::xml_node parent, const Clef& clef, int staff);
void addOctaveSign(pugi::xml_node parent, const OctaveSign& sign);

enum class Side { Left, Right };
/// Nothing for a regular line.
void addBarLine(pugi::xml_node parent, const score::BarLine& line, Side side);

}  // namespace tafel::musicxml
