#include "agents/primitives/sources.hpp"

#include "agents/primitives/symbol_detector.hpp"

namespace tafel {

void addPrimitivesSources(Catalog& catalog) { catalog.add<SymbolDetector>(); }

}  // namespace tafel
