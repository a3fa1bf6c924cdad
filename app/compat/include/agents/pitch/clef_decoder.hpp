#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct ClefDecoder final : compat::BuiltInSource<"clefs"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double unseen;
    double unannounced;
    double change;
    double restated;
    double c_clef;
    double signature;
  };
};

}  // namespace tafel
