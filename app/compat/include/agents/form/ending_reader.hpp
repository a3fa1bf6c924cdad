#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct EndingReader final : compat::BuiltInSource<"endings"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double prior;
    Ramp hook_at_bar_line;
    double at_repeat;
    double figure;
    double partner;
  };
};

}  // namespace tafel
