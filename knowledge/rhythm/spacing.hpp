#pragma once

#include "knowledge/rhythm/timeline.hpp"

namespace tafel::rhythm {

/// How well the gaps between a reading's columns follow their times: engravers give longer notes more room.
void weighSpacing(const Problem& problem, const std::vector<Placement>& placements, Ticks length, Terms& terms);

}  // namespace tafel::rhythm
