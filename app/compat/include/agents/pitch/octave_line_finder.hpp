#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct OctaveLineFinder final : compat::BuiltInSource<"octave-lines"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double figure;
    double no_figure;
    double continued;
    double no_dashes;
    double each_space_of_dashes;
    double one_chord;
    double long_line;
    double nearness;
    double unusual_side;
    double needless;
  };
};

}  // namespace tafel
