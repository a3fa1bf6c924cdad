#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/rhythm/proposal.hpp"

namespace tafel {

struct NextReadings final : compat::BuiltInSource<"next-readings"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
