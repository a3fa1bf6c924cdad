#include "agents/symbols/close_call_sources.hpp"

#include "agents/symbols/beam_gauge.hpp"
#include "agents/symbols/close_call_critic.hpp"
#include "agents/symbols/same_passage.hpp"

namespace tafel {

void addLooksSources(Catalog& catalog) {
  catalog.add<CloseCallCritic>();
  catalog.add<SamePassage>();
  catalog.add<BeamGauge>();
}

}  // namespace tafel
