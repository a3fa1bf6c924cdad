#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/text/lexicon.hpp"

namespace tafel {

struct InstructionReader final : compat::BuiltInSource<"instructions"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    Ramp known;
    Ramp other_words;
    Ramp far_from_staff;
    double metronome;
    double footnote;
    double imprint;
  };
};

}  // namespace tafel
