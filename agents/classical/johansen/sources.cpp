#include "agents/classical/johansen/sources.hpp"

#include "agents/classical/johansen/accidental_corrector.hpp"
#include "agents/classical/johansen/staff_projector.hpp"
#include "agents/classical/johansen/template_reader.hpp"

namespace tafel {

void addJohansenSources(Catalog& catalog) {
  catalog.add<StaffProjector>();
  catalog.add<TemplateReader>();
  catalog.add<AccidentalCorrector>();
}

}  // namespace tafel
