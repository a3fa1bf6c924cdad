#pragma once

#include "blackboard/parameter.hpp"

namespace tafel::classical {

/// [classical]: What a classical method's word is worth.
ParameterTable sharedParameters();

}  // namespace tafel::classical
