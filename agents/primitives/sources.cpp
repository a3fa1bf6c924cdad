#include "agents/primitives/sources.hpp"

#include "agents/primitives/head_in_context.hpp"
#include "agents/primitives/head_seeker.hpp"
#include "agents/primitives/stem_seeker.hpp"
#include "agents/primitives/symbol_detector.hpp"
#include "agents/primitives/tip_in_context.hpp"

namespace tafel {

void addPrimitivesSources(Catalog& catalog) {
  catalog.add<SymbolDetector>();
  catalog.add<HeadInContext>();
  catalog.add<TipInContext>();
  catalog.add<HeadSeeker>();
  catalog.add<StemSeeker>();
}

}  // namespace tafel
