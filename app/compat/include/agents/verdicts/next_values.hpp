#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/values.hpp"

namespace tafel {

struct NextValues final : compat::BuiltInSource<"next-values"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
