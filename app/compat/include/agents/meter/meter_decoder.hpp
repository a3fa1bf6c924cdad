#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct MeterDecoder final : compat::BuiltInSource<"meter"> {
  using BuiltInSource::BuiltInSource;
  struct Weights {
    double bar_disagrees, not_printed, unprinted_change, unprinted_change_at_section, rare_meter, beaming, signature;
    double unmarked_triplets, triplet_passage, odd_meter;
  };
};

}  // namespace tafel
