#pragma once

#include "agents/markings/mark_source.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct TremoloFinder final : compat::BuiltInSource<"tremolos"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
