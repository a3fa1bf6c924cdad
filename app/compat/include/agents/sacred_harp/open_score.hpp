#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct OpenScore final : compat::BuiltInSource<"open-score"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
