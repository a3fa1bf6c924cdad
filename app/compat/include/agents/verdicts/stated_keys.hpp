#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/theory/pitch.hpp"

namespace tafel {

struct StatedKeys final : compat::BuiltInSource<"stated-keys"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
