#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct BarCutter final : compat::BuiltInSource<"bars"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
