#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addMuserSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"muser-staves", "muser-symbols", "muser-rules"});
}

}  // namespace tafel
