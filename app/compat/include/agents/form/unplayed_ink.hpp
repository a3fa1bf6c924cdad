#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct UnplayedInk final : compat::BuiltInSource<"unplayed-ink"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double in_sign;
    double on_ossia;
    double in_words;
    double in_metronome_mark;
  };
};

}  // namespace tafel
