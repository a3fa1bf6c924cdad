#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/rhythm/weights.hpp"

namespace tafel {

struct OtherReadings final : compat::BuiltInSource<"other-readings"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
