#pragma once

#include <pugixml.hpp>
#include <string>

#include "io/notation/octave_lines.hpp"

/// Each function appends one kind of MusicXML element, other than a note, to `parent`.
namespace tafel::musicxml {

/// An attribute, or nothing if the placement is unknown.
void addPlacement(pugi::xml_node parent, score::Placement placement);

void addTime(pugi::xml_node parent, const Meter& meter, bool printed);
void addClef(pugi::xml_node parent, const Clef& clef, int staff);
void addOctaveSign(pugi::xml_node parent, const notation::OctaveSign& sign);
void addDirection(pugi::xml_node parent, const score::Direction& direction);
void addJump(pugi::xml_node parent, const score::Jump& jump);
void addMovementTitle(pugi::xml_node parent, const std::string& title);

enum class Side { Left, Right };
/// Nothing for a regular line at which no ending starts or stops.
void addBarLine(pugi::xml_node parent, const score::Measure& measure, Side side);

}  // namespace tafel::musicxml
