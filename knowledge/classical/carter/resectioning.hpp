#pragma once

#include "knowledge/classical/carter/beaming.hpp"
#include "knowledge/classical/carter/object.hpp"

namespace tafel::carter {

struct NoteRules {
  explicit NoteRules(const Settings& settings);

  double thickness_ratio;
  double line_aspect;    ///< gamma
  double shortest_stem;  ///< in staff spaces
  double odds;           ///< of what is found
  BeamingRules beaming;
};

/// Sections an object again with level segments, which makes each vertical line a section. It erases those, and looks
/// for heads and beams beside them in what is left (section 4.11). Adds notes, beamed groups and bar lines.
void findNotes(const Object& object, const Strip& strip, const NoteRules& rules, classical::Findings& findings);

}  // namespace tafel::carter
