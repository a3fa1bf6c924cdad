#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct AccidentalSense final : compat::BuiltInSource<"accidental-sense"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double changes_nothing;
    double only_cautions;
    double each_fifth_away;
  };
};

}  // namespace tafel
