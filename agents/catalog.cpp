#include "agents/catalog.hpp"

#include "agents/classical/carter/sources.hpp"
#include "agents/classical/doremidi/sources.hpp"
#include "agents/classical/johansen/sources.hpp"
#include "agents/classical/muser/sources.hpp"
#include "agents/classical/sources.hpp"
#include "agents/form/sources.hpp"
#include "agents/markings/sources.hpp"
#include "agents/meter/sources.hpp"
#include "agents/notations/plainsong/sources.hpp"
#include "agents/notations/sacred_harp/sources.hpp"
#include "agents/notations/threads/sources.hpp"
#include "agents/pitch/sources.hpp"
#include "agents/primitives/sources.hpp"
#include "agents/staves/sources.hpp"
#include "agents/symbols/close_call_sources.hpp"
#include "agents/symbols/sources.hpp"
#include "agents/text/sources.hpp"
#include "agents/verdicts/sources.hpp"

namespace tafel {

Catalog builtInSources() {
  Catalog catalog;
  addVerdictsSources(catalog);
  addStavesSources(catalog);
  addPrimitivesSources(catalog);
  addClassicalSources(catalog);
  addCarterSources(catalog);
  addDoReMidiSources(catalog);
  addMuserSources(catalog);
  addJohansenSources(catalog);
  addSymbolsSources(catalog);
  addMeterSources(catalog);
  addPitchSources(catalog);
  addMarkingsSources(catalog);
  addLooksSources(catalog);
  addTextSources(catalog);
  addFormSources(catalog);
  addThreadsSources(catalog);
  addPlainsongSources(catalog);
  addSacredHarpSources(catalog);
  return catalog;
}

}  // namespace tafel
