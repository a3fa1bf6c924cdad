#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/theory/duration.hpp"

namespace tafel {

struct TimeSignatureReader final : compat::BuiltInSource<"time-signatures"> {
  using BuiltInSource::BuiltInSource;
  struct KnownMeter {
    Meter meter;
    double prior = 0;
  };
  struct Weights {
    double figure;
    double surest_figure;
    double missing_figure;
    double opens_piece;
    double after_notes;
    double surest;
    double weakest;
    double furthest_rival;
  };
};

}  // namespace tafel
