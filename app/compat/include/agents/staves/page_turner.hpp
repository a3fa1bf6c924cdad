#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/detector/detector.hpp"

namespace tafel {

struct PageTurner final : compat::BuiltInSource<"page-turner"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
