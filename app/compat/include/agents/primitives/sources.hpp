#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addPrimitivesSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"detector", "head-in-context", "tip-in-context", "head-seeker", "stem-seeker"});
}

}  // namespace tafel
