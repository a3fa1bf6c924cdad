#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct Speller final : compat::BuiltInSource<"spelling"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
