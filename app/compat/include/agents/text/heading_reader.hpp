#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/text/lexicon.hpp"

namespace tafel {

struct HeadingReader final : compat::BuiltInSource<"headings"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    Ramp clear;
    Ramp prose;
    Ramp centred;
    Ramp large;
    Ramp close_to_staff;
    Ramp flush_right;
    double known_composer;
    double credited;
    double no_name;
    double imprint;
  };
};

}  // namespace tafel
