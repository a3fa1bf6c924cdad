#include "agents/classical/carter/sources.hpp"

#include "agents/classical/carter/filament_staves.hpp"
#include "agents/classical/carter/section_reader.hpp"

namespace tafel {

void addCarterSources(Catalog& catalog) {
  catalog.add<FilamentStaves>();
  catalog.add<SectionReader>();
}

}  // namespace tafel
