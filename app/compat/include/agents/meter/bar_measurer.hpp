#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/rhythm/weights.hpp"

namespace tafel {

struct BarMeasurer final : compat::BuiltInSource<"bar-lengths"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
