#pragma once

#include "app/compat/built_in_source.hpp"
#include "knowledge/doremidi/decision_tree.hpp"

namespace tafel {

struct SymbolLabeller final : compat::BuiltInSource<"decision-tree"> {
  using BuiltInSource::BuiltInSource;
};

}  // namespace tafel
