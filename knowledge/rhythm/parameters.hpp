#pragma once

#include "blackboard/parameter.hpp"

namespace tafel::rhythm {

/// [rhythm]: What a reading of a bar may do. The sources that search bars share these, so that their readings can be
/// compared.
ParameterTable sharedParameters();

}  // namespace tafel::rhythm
