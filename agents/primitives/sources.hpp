#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addPrimitivesSources(Catalog& catalog);

}  // namespace tafel
