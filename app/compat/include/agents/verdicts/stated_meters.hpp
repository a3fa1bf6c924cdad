#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/theory/duration.hpp"

namespace tafel {

struct StatedMeters final : compat::BuiltInSource<"stated-meters"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
