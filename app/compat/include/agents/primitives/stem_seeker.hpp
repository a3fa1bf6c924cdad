#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct StemSeeker final : compat::BuiltInSource<"stem-seeker"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
