#include "agents/primitives/sources.hpp"

namespace tafel {

void addPrimitivesSources(Catalog& /*catalog*/) {}

}  // namespace tafel
