#include "agents/symbols/sources.hpp"

namespace tafel {

void addSymbolsSources(Catalog& /*catalog*/) {}

}  // namespace tafel
