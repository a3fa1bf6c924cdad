#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addSymbolsSources(Catalog& catalog);

}  // namespace tafel
