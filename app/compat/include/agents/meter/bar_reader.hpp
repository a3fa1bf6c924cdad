#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/rhythm/proposal.hpp"

namespace tafel {

struct BarReader final : compat::BuiltInSource<"bar-reader"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
