#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addJohansenSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"johansen-staves", "johansen-symbols", "johansen-rules"});
}

}  // namespace tafel
