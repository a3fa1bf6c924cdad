#include "agents/classical/muser/sources.hpp"

#include "agents/classical/muser/morphological_reader.hpp"
#include "agents/classical/muser/sign_verifier.hpp"
#include "agents/classical/muser/staff_opener.hpp"

namespace tafel {

void addMuserSources(Catalog& catalog) {
  catalog.add<StaffOpener>();
  catalog.add<MorphologicalReader>();
  catalog.add<SignVerifier>();
}

}  // namespace tafel
