#pragma once

#include <cstdint>
#include <opencv2/core/mat.hpp>

#include "knowledge/vocabulary/image.hpp"

namespace tafel::johansen {

enum class Removal : std::uint8_t {
  kByNeighbours,  ///< method A: a line goes where there is paper a little above and below its rows
  kByWidth,       ///< method B: it goes where it is hardly thicker than the lines are on average
  kByEither,      ///< method C: only what both methods leave stays
};

/// A binary strip without its staff and ledger lines. `margin` is how far method A looks, and by how much a line may be
/// too thick for method B, in staff spaces.
cv::Mat withoutStaffLines(const Strip& strip, const cv::Mat& ink, Removal method, double margin);

}  // namespace tafel::johansen
