#pragma once

#include "agents/markings/mark_source.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct FingeringFinder final : compat::BuiltInSource<"fingering"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
