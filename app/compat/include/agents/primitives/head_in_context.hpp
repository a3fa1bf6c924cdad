#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct HeadInContext final : compat::BuiltInSource<"head-in-context"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
