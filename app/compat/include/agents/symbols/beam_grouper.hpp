#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct BeamGrouper final : compat::BuiltInSource<"beams"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
