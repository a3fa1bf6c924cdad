#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct SignatureReader final : compat::BuiltInSource<"key-signatures"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double weakest_change;
    double rival_reach;
  };
};

}  // namespace tafel
