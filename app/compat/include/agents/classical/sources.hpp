#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addClassicalSources(Catalog& catalog) { compat::addBuiltIn(catalog, {"binarizer"}); }

}  // namespace tafel
