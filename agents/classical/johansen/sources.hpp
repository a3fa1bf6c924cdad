#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addJohansenSources(Catalog& catalog);

}  // namespace tafel
