#pragma once

#include "agents/markings/mark_source.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct PedalFinder final : compat::BuiltInSource<"pedal"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
