#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addCarterSources(Catalog& catalog);

}  // namespace tafel
