#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/values.hpp"

namespace tafel {

struct FarValueReader final : compat::BuiltInSource<"far-values"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
