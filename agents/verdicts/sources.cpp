#include "agents/verdicts/sources.hpp"

#include "agents/verdicts/next_readings.hpp"
#include "agents/verdicts/next_values.hpp"
#include "agents/verdicts/stated_clefs.hpp"
#include "agents/verdicts/stated_keys.hpp"
#include "agents/verdicts/stated_meters.hpp"
#include "agents/verdicts/stated_notes.hpp"

namespace tafel {

void addVerdictsSources(Catalog& catalog) {
  catalog.add<StatedMeters>();
  catalog.add<StatedKeys>();
  catalog.add<StatedClefs>();
  catalog.add<StatedNotes>();
  catalog.add<NextValues>();
  catalog.add<NextReadings>();
}

}  // namespace tafel
