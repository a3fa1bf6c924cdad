#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addVerdictsSources(Catalog& catalog);

}  // namespace tafel
