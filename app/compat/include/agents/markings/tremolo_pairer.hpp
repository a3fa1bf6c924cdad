#pragma once

#include "agents/markings/mark_source.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct TremoloPairer final : compat::BuiltInSource<"tremolo-pairs"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
