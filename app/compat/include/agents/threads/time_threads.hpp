#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct TimeThreads final : compat::BuiltInSource<"time-threads"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
