#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct MeterCritic final : compat::BuiltInSource<"meter-critic"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
