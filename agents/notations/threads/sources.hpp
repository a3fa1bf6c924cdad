#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addThreadsSources(Catalog& catalog);

}  // namespace tafel
