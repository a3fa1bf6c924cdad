#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/carter/stave_finding.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct FilamentStaves final : compat::BuiltInSource<"carter-staves"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
