#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct MovementFinder final : compat::BuiltInSource<"movements"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double prior;
    double after_final;
    double after_double;
    double after_repeat;
    double after_single;
    double time_signature;
    double no_time_signature;
    double announced;
    Ramp indent;
    double title;
    double tempo;
    double same_meter;
    double section;
    double awaits_return;
  };
};

}  // namespace tafel
