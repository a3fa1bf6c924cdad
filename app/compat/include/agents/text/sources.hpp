#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addTextSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"text-lines", "instructions", "headings", "lyrics"});
}

}  // namespace tafel
