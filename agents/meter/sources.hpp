#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addMeterSources(Catalog& catalog);

}  // namespace tafel
