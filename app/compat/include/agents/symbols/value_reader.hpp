#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/values.hpp"

namespace tafel {

struct ValueReader final : compat::BuiltInSource<"values"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
