#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addSacredHarpSources(Catalog& catalog);

}  // namespace tafel
