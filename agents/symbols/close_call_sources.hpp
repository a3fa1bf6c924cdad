#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addLooksSources(Catalog& catalog);

}  // namespace tafel
