#pragma once

#include "app/compat/built_in_source.hpp"

namespace tafel {

inline void addPitchSources(Catalog& catalog) {
  compat::addBuiltIn(catalog, {"head-positions", "clefs", "key-signatures", "keys", "accidentals", "accidental-sense",
                               "ties", "octave-lines", "spelling", "key-critic", "signature-review"});
}

}  // namespace tafel
