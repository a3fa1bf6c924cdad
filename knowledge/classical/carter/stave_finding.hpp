#pragma once

#include <vector>

#include "knowledge/classical/carter/filaments.hpp"
#include "knowledge/vocabulary/layout.hpp"

namespace tafel::carter {

/// Lengths are staff spaces.
struct StaveRules {
  explicit StaveRules(const Settings& settings);

  Sectioning sectioning;
  double filled_gap;      ///< phi
  double projection;      ///< the share of its length by which a string is projected
  double shortest_reach;  ///< but at least this far
  double longest_break;   ///< that tracking crosses
};

struct TrackedStave {
  Staff staff;        ///< in the page's pixels
  double shown = 0;   ///< the share of its lines that are thin ink and no symbol's
  double length = 0;  ///< in staff spaces
};

/// Strings filaments together, takes five evenly spaced strings for a stave, and tracks it both ways (section 4.6). The
/// grey page is never turned, and may be tilted by ten degrees. `page_space` is its staff space in pixels.
std::vector<TrackedStave> findStaves(const cv::Mat& page, double page_space, const StaveRules& rules);

}  // namespace tafel::carter
