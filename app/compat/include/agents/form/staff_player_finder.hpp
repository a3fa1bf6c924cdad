#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct StaffPlayerFinder final : compat::BuiltInSource<"staff-players"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double solo;
    Ramp apart;
    Ramp lyrics;
    Ramp chords;
    Ramp stays;
    double smaller;
    double ossia;
    double named_ossia;
  };
};

}  // namespace tafel
