#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct ChantClefs final : compat::BuiltInSource<"chant-clefs"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
