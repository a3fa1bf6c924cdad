#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct BarLineFinder final : compat::BuiltInSource<"bar-lines"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    Ramp stroke;
    Ramp fills_staves;
    Ramp crosses_gap;
    Ramp overshoots;
    double head_on_it;
    double ends_staves;
    double heavy;
    double repeat_dots;
    double weakest;
  };
};

}  // namespace tafel
