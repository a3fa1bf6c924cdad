#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addMuserSources(Catalog& catalog);

}  // namespace tafel
