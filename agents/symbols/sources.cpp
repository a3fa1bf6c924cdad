#include "agents/symbols/sources.hpp"

#include "agents/symbols/time_signatures.hpp"

namespace tafel {

void addSymbolsSources(Catalog& catalog) { catalog.add<TimeSignatureReader>(); }

}  // namespace tafel
