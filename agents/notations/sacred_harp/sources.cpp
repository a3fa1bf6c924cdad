#include "agents/notations/sacred_harp/sources.hpp"

#include "agents/notations/rules/rules_file.hpp"
#include "agents/notations/sacred_harp/degree_witness.hpp"
#include "agents/notations/sacred_harp/key_witness.hpp"
#include "agents/notations/sacred_harp/open_score.hpp"

namespace tafel {

void addSacredHarpSources(Catalog& catalog) {
  addRulesSources(catalog, "sacred-harp");
  catalog.add<OpenScore>();
  catalog.add<DegreeWitness>();
  catalog.add<KeyWitness>();
}

}  // namespace tafel
