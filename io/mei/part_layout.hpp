#pragma once

#include <map>
#include <vector>

#include "io/notation/bars.hpp"
#include "io/notation/spans.hpp"
#include "io/notation/ties.hpp"

namespace tafel::mei {

/// An octave line, from the first to the last chord under it.
struct OctaveLine {
  int staff = 0;
  int octaves = 1;
  std::size_t bar = 0;
  const score::Event* from = nullptr;
  const score::Event* to = nullptr;
};

/// What MEI has to know of a whole tidied part before it writes a bar. It points into the part.
struct PartLayout {
  PartLayout(const score::Part& tidy, int staves_above);

  /// MEI counts staves through all parts.
  int staffNumber(int staff) const { return first_staff + staff; }

  const score::Part* part;
  int first_staff;
  std::vector<notation::Bar> bars;
  std::vector<notation::Span> spans;
  std::multimap<const score::Event*, notation::Slur> slurs;  ///< by their starts
  std::map<const score::Note*, const score::Note*> ties;
  std::vector<OctaveLine> octave_lines;
  std::map<const score::Note*, int> octave_shifts;  ///< of the notes under those lines
};

}  // namespace tafel::mei
