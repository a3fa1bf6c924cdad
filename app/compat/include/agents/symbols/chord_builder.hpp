#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct ChordBuilder final : compat::BuiltInSource<"chords"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double joined, gap, length, other_side, off_edge, tip_share, head_share, no_stem;
  };
};

}  // namespace tafel
