#pragma once

#include "agents/staves/groupings.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct SystemGrouper final : compat::BuiltInSource<"system-grouper"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
