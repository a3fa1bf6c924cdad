#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct SpreadFinder final : compat::BuiltInSource<"spread-finder"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
