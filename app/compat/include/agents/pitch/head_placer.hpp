#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct HeadPlacer final : compat::BuiltInSource<"head-positions"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double height_spread;
    double ledger_spread;
    double parity;
    double ledgers;
    double other_staff;
    double step_taken;
  };
};

}  // namespace tafel
