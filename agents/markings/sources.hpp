#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addMarkingsSources(Catalog& catalog);

}  // namespace tafel
