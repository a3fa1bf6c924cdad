#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct DegreeWitness final : compat::BuiltInSource<"shape-degrees"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
