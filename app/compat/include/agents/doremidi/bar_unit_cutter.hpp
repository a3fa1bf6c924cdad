#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct BarUnitCutter final : compat::BuiltInSource<"bar-units"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
