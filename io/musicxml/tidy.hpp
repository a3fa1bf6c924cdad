#pragma once

#include "knowledge/score/score.hpp"

namespace tafel::musicxml {

/// A copy that MusicXML can express: at least one part, all with the same bars; every number in its range; every
/// bar's length set and long enough for its events; every tie with both of its ends.
Score tidied(Score score);

}  // namespace tafel::musicxml
