#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addThreadsSources(Catalog& catalog) { compat::addBuiltIn(catalog, {"time-threads", "column-witness"}); }

}  // namespace tafel
