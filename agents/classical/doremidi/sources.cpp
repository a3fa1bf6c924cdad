#include "agents/classical/doremidi/sources.hpp"

#include "agents/classical/doremidi/accolade_finder.hpp"
#include "agents/classical/doremidi/bar_unit_cutter.hpp"
#include "agents/classical/doremidi/label_chooser.hpp"
#include "agents/classical/doremidi/symbol_labeller.hpp"

namespace tafel {

void addDoReMidiSources(Catalog& catalog) {
  catalog.add<AccoladeFinder>();
  catalog.add<BarUnitCutter>();
  catalog.add<SymbolLabeller>();
  catalog.add<LabelChooser>();
}

}  // namespace tafel
