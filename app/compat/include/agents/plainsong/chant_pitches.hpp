#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct ChantPitches final : compat::BuiltInSource<"chant-pitches"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
