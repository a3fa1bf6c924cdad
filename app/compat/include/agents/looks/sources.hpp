#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addLooksSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"close-call-critic", "same-passage", "beam-thickness"});
}

}  // namespace tafel
