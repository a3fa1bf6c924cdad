#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addPlainsongSources(Catalog& catalog);

}  // namespace tafel
