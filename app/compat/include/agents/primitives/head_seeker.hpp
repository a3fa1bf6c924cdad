#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct HeadSeeker final : compat::BuiltInSource<"head-seeker"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
