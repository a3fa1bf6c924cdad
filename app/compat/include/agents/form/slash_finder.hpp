#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct SlashFinder final : compat::BuiltInSource<"slashes"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
