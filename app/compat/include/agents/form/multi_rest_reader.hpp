#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct MultiRestReader final : compat::BuiltInSource<"multi-bar-rests"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double prior;
    Ramp blocks;
    Ramp figure;
    double note;
  };
};

}  // namespace tafel
