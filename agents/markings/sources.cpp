#include "agents/markings/sources.hpp"

#include "agents/markings/arpeggio_finder.hpp"
#include "agents/markings/articulation_finder.hpp"
#include "agents/markings/dynamic_finder.hpp"
#include "agents/markings/fingering_finder.hpp"
#include "agents/markings/hairpin_finder.hpp"
#include "agents/markings/line_tracer.hpp"
#include "agents/markings/ornament_finder.hpp"
#include "agents/markings/pedal_finder.hpp"
#include "agents/markings/slur_finder.hpp"
#include "agents/markings/tremolo_finder.hpp"
#include "agents/markings/tremolo_pairer.hpp"

namespace tafel {

void addMarkingsSources(Catalog& catalog) {
  catalog.add<LineTracer>();
  catalog.add<TremoloPairer>();
  catalog.add<SlurFinder>();
  catalog.add<ArticulationFinder>();
  catalog.add<OrnamentFinder>();
  catalog.add<ArpeggioFinder>();
  catalog.add<TremoloFinder>();
  catalog.add<DynamicFinder>();
  catalog.add<HairpinFinder>();
  catalog.add<PedalFinder>();
  catalog.add<FingeringFinder>();
}

}  // namespace tafel
