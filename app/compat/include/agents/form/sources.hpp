#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addFormSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"brackets", "rest-blocks", "multi-bar-rests", "slashes", "bar-repeats", "staff-players",
                               "unplayed-ink", "endings", "jumps", "movements"});
}

}  // namespace tafel
