#include "agents/pitch/sources.hpp"

namespace tafel {

void addPitchSources(Catalog& /*catalog*/) {}

}  // namespace tafel
