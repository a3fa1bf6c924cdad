#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/text/lexicon.hpp"

namespace tafel {

struct JumpReader final : compat::BuiltInSource<"jumps"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double words;
    Ramp sign;
    double answered;
    double lone_coda;
    Ramp at_bar_line;
    double not_above;
    double double_bar;
  };
};

}  // namespace tafel
