#include "agents/symbols/sources.hpp"

#include "agents/meter/far_value_reader.hpp"
#include "agents/primitives/stem_critic.hpp"
#include "agents/symbols/beam_grouper.hpp"
#include "agents/symbols/chord_builder.hpp"
#include "agents/symbols/rest_placer.hpp"
#include "agents/symbols/time_signatures.hpp"
#include "agents/symbols/value_reader.hpp"

namespace tafel {

void addSymbolsSources(Catalog& catalog) {
  catalog.add<TimeSignatureReader>();
  catalog.add<ChordBuilder>();
  catalog.add<RestPlacer>();
  catalog.add<ValueReader>();
  catalog.add<FarValueReader>();
  catalog.add<BeamGrouper>();
  catalog.add<StemCritic>();
}

}  // namespace tafel
