#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct LyricsReader final : compat::BuiltInSource<"lyrics"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    Ramp syllables;
    Ramp under_notes;
    Ramp far_from_staff;
    Ramp clear;
  };
};

}  // namespace tafel
