#pragma once

#include "agents/markings/wedge_tracing.hpp"
#include "knowledge/vocabulary/image.hpp"

namespace tafel {

/// The blots of a strip's image that are two straight, thin arms and nothing else. The detector overlooks those that
/// are steep or tiny, and blurs the ends of the others.
std::vector<TracedWedge> freeStandingWedges(const Strip& strip);

}  // namespace tafel
