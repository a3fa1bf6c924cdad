#pragma once

#include <pugixml.hpp>

#include "knowledge/score/score.hpp"

namespace tafel::musicxml {

/// Appends the measures of a tidied part to its `part` element. Only the `top` part shows jumps and titles.
void addMeasures(pugi::xml_node element, const score::Part& part, bool top);

}  // namespace tafel::musicxml
