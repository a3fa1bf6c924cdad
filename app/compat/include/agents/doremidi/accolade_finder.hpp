#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct AccoladeFinder final : compat::BuiltInSource<"accolades"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
