#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct BarRepeatReader final : compat::BuiltInSource<"bar-repeats"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    Ramp sign;
    double alone;
    double note;
    Ramp off_centre;
  };
};

}  // namespace tafel
