#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addDoReMidiSources(Catalog& catalog);

}  // namespace tafel
