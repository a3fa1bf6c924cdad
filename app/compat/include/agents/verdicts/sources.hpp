#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addVerdictsSources(Catalog& catalog) {
  compat::addBuiltIn(catalog,
                     {"stated-meters", "stated-keys", "stated-clefs", "stated-notes", "next-values", "next-readings"});
}

}  // namespace tafel
