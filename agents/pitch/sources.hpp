#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addPitchSources(Catalog& catalog);

}  // namespace tafel
