#pragma once

#include "agents/markings/mark_source.hpp"
#include "app/compat/built_in_source.hpp"

namespace tafel {

struct ArpeggioFinder final : compat::BuiltInSource<"arpeggios"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
