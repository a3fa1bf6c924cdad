#pragma once

#include "knowledge/classical/carter/filaments.hpp"
#include "knowledge/classical/findings.hpp"

namespace tafel::carter {

/// Lengths are staff spaces.
struct BeamingRules {
  explicit BeamingRules(const Settings& settings);

  double one_beam;    ///< rho: a beaming complex that is thinner than this is a single beam
  double beam_pitch;  ///< what each further beam adds
};

/// Tells a stem's beams from the overall thickness of the beaming complex on either side of it, or counts its flags
/// (section 4.11). `ink` has no staff lines, `room` is the stem's length from its tip to the first head, and `size` is
/// less than 1 for a grace note. The beam to its right is painted into `beam_ink`.
void measureBeams(const Segments& ink, double room, double size, const BeamingRules& rules, classical::FoundStem& stem,
                  cv::Mat& beam_ink);

}  // namespace tafel::carter
