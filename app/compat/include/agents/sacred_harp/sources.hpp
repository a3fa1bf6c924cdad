#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addSacredHarpSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"sacred-harp-shapes", "sacred-harp", "open-score", "shape-degrees", "shape-keys"});
}

}  // namespace tafel
