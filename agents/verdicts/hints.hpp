#pragma once

#include "blackboard/parameter.hpp"

namespace tafel {

/// [hint]: What a person knows before the reading.
ParameterTable hintParameters();

}  // namespace tafel
