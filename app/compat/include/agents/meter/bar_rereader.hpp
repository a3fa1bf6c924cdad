#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/rhythm/proposal.hpp"

namespace tafel {

struct BarRereader final : compat::BuiltInSource<"bar-rereader"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
