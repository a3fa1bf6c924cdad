#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addDoReMidiSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"accolades", "bar-units", "decision-tree", "doremidi"});
}

}  // namespace tafel
