#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct PageKeeper final : compat::BuiltInSource<"page-keeper"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
