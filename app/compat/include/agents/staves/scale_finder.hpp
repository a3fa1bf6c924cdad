#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct ScaleFinder final : compat::BuiltInSource<"scale-finder"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
