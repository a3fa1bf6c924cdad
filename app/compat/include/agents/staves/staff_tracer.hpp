#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

struct StaffTracer final : compat::BuiltInSource<"staff-tracer"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
