#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addPlainsongSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"plainsong-shapes", "plainsong", "neume-notes", "phrases", "chant-clefs",
                               "chant-pitches", "word-band"});
}

}  // namespace tafel
