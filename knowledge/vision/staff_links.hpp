#pragma once

#include "knowledge/vision/level_page.hpp"
#include "knowledge/vision/traced_staff.hpp"

namespace tafel::vision {

/// What joins a staff to one below it. Shares run from 0 to 1.
struct StaffLink {
  float left_line = 0;    ///< share of the gap that a straight line covers where the staves begin
  float brace = 0;        ///< share of the gap that has ink just before that
  int bar_lines = 0;      ///< lines that run through both staves and the gap, the left one apart
  float aligned = 0;      ///< share of the strokes across one staff that have a match straight across the other
  float gap = 0;          ///< from the bottom line to the top line, in staff spaces
  float ends_differ = 0;  ///< the larger distance between their left ends and between their right ends, in spaces
};

StaffLink measureLink(const LevelPage& page, const TracedStaff& upper, const TracedStaff& lower);

}  // namespace tafel::vision
