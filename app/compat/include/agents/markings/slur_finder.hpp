#pragma once

#include "agents/markings/mark_source.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct SlurFinder final : compat::BuiltInSource<"slurs"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
