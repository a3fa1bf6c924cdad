#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/rhythm/weights.hpp"

namespace tafel {

struct FigureWitness final : compat::BuiltInSource<"same-figure"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
