#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addMarkingsSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"lines", "tremolo-pairs", "slurs", "articulations", "ornaments", "arpeggios", "tremolos",
                               "dynamics", "hairpins", "pedal", "fingering"});
}

}  // namespace tafel
