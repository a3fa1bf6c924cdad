#pragma once

#include "blackboard/parameter.hpp"

/// The units of parameters that only sources of music need.
namespace tafel::unit {

inline constexpr Unit kOddsPerSpace{"log-odds per staff space"};
inline constexpr Unit kSteps = Unit{"staff steps"}.from(0);

}  // namespace tafel::unit
