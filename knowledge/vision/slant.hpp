#pragma once

#include "knowledge/vision/level_page.hpp"
#include "knowledge/vision/traced_staff.hpp"

namespace tafel::vision {

/// How stems and bar lines lean along a system, in x for each y, as a function of x. Shear makes them all lean alike;
/// perspective makes them fan out.
Curve measureSlant(const LevelPage& page, const TracedStaff& first, const TracedStaff& last);

}  // namespace tafel::vision
