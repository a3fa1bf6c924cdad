#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addStavesSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"scale-finder", "page-keeper", "staff-tracer", "page-turner", "spread-finder",
                               "system-grouper", "straightener", "bar-lines", "bars"});
}

}  // namespace tafel
