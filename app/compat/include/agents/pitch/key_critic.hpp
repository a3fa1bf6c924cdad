#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct KeyCritic final : compat::BuiltInSource<"key-critic"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
