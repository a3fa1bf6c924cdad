#include "agents/looks/sources.hpp"

#include "agents/looks/close_call_critic.hpp"
#include "agents/looks/closer_look.hpp"
#include "agents/looks/own_templates.hpp"
#include "agents/looks/same_passage.hpp"
#include "agents/looks/unexplained_ink.hpp"

namespace tafel {

void addLooksSources(Catalog& catalog) {
  catalog.add<CloseCallCritic>();
  catalog.add<CloserLook>();
  catalog.add<OwnTemplates>();
  catalog.add<SamePassage>();
  catalog.add<UnexplainedInk>();
}

}  // namespace tafel
