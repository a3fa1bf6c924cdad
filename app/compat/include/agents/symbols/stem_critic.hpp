#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct StemCritic final : compat::BuiltInSource<"stem-critic"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
