#pragma once

#include "blackboard/parameter.hpp"

namespace tafel {

/// [values]: What speaks for a note value.
ParameterTable valueParameters();

}  // namespace tafel
