#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct LineTracer final : compat::BuiltInSource<"lines"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
