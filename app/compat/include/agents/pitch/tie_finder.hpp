#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct TieFinder final : compat::BuiltInSource<"ties"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
