#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct RestBlockFinder final : compat::BuiltInSource<"rest-blocks"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    Ramp solid;
  };
};

}  // namespace tafel
