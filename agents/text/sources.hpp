#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addTextSources(Catalog& catalog);

}  // namespace tafel
