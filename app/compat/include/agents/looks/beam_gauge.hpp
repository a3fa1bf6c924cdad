#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/carter/beaming.hpp"

namespace tafel {

struct BeamGauge final : compat::BuiltInSource<"beam-thickness"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
