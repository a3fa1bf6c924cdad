#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct Binarizer final : compat::BuiltInSource<"binarizer"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
