#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct RestPlacer final : compat::BuiltInSource<"rests"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
