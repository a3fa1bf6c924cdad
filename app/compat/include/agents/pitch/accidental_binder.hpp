#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct AccidentalBinder final : compat::BuiltInSource<"accidentals"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double same_height;
    double height_spread;
    double slack;
    double clear_sign;
    double seen_from_head;
    double no_sign;
  };
};

}  // namespace tafel
