#pragma once

#include "agents/markings/mark_source.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct OrnamentFinder final : compat::BuiltInSource<"ornaments"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
