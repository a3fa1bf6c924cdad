#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct KeyWitness final : compat::BuiltInSource<"shape-keys"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double each_misfit;
    double most;
    double unseen;
  };
};

}  // namespace tafel
