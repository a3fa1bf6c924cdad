#pragma once

#include "blackboard/parameter.hpp"

namespace tafel {

inline ParameterTable staffParameters() {
  return {"staves", {{"lines", 5, unit::count("lines").from(4).upTo(5), "How many lines a staff has."}}};
}

}  // namespace tafel
