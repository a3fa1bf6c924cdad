#include "agents/staves/sources.hpp"

namespace tafel {

void addStavesSources(Catalog& /*catalog*/) {}

}  // namespace tafel
