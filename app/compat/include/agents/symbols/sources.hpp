#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addSymbolsSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"time-signatures", "chords", "rests", "values", "far-values", "beams", "stem-critic"});
}

}  // namespace tafel
