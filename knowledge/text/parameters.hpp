#pragma once

#include "blackboard/parameter.hpp"

namespace tafel {

/// [text]: What the sources that read words share.
ParameterTable textParameters();

}  // namespace tafel
