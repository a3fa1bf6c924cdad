#pragma once

#include "agents/markings/mark_source.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct ArticulationFinder final : compat::BuiltInSource<"articulations"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
