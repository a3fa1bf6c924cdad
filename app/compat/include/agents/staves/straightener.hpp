#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct Straightener final : compat::BuiltInSource<"straightener"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
