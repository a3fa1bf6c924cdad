#pragma once

#include "agents/markings/mark_source.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct HairpinFinder final : compat::BuiltInSource<"hairpins"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
