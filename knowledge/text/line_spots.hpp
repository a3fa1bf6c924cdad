#pragma once

#include <vector>

#include "knowledge/networks/ink_masks.hpp"
#include "knowledge/text/patch.hpp"

namespace tafel::text {

/// Where a strip may have a line of text: what the detector's mask shows, and rows of letters in the room above the
/// system. Each box covers at least the line's small letters. The widest come first.
std::vector<Box> lineSpots(const PageView& page, const Strip& strip, const InkMasks& masks);

}  // namespace tafel::text
