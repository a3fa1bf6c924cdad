#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct KeyDecoder final : compat::BuiltInSource<"keys"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double staff_against;
    double change;
    double change_at_double_bar;
  };
};

}  // namespace tafel
