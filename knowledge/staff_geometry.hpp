#pragma once

#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {

/// The index of the strip's staff whose middle line is nearest.
int nearestStaff(const Strip& strip, double y);

/// Whether a height is nearer to a neighbouring system, or lies on an ossia.
bool outsideSystem(const Strip& strip, Point at);

/// The log-probability that a head at `y` hangs from the staff with this middle line, by the ledger lines seen at it.
double hangsFrom(const Head& head, double y, double middle);

/// The staff that a head hangs from: between two staves, its ledger lines tell.
int staffOfHead(const Strip& strip, const Head& head, double y);

/// The log-odds that a head belongs to this strip's system and not to a neighbour or an ossia.
double ownHeadOdds(const Strip& strip, const Head& head, Point at);

}  // namespace tafel
