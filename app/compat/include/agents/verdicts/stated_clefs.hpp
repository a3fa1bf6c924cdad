#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct StatedClefs final : compat::BuiltInSource<"stated-clefs"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
