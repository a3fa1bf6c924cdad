#pragma once

#include "agents/markings/mark_source.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct DynamicFinder final : compat::BuiltInSource<"dynamics"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
