#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct BracketFinder final : compat::BuiltInSource<"brackets"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    Ramp length;
  };
};

}  // namespace tafel
