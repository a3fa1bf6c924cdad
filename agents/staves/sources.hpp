#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addStavesSources(Catalog& catalog);

}  // namespace tafel
