#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addCarterSources(Catalog& catalog) { compat::addBuiltIn(catalog, {"carter-staves", "carter"}); }

}  // namespace tafel
