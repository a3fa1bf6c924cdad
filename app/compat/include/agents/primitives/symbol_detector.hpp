#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/detector/detector.hpp"

namespace tafel {

struct SymbolDetector final : compat::BuiltInSource<"detector"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
