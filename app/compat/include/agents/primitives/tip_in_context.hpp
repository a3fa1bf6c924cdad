#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

struct TipInContext final : compat::BuiltInSource<"tip-in-context"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
