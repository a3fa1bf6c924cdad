#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct ColumnWitness final : compat::BuiltInSource<"column-witness"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
