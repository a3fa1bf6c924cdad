#include "agents/meter/sources.hpp"

namespace tafel {

void addMeterSources(Catalog& /*catalog*/) {}

}  // namespace tafel
