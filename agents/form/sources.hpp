#pragma once

#include "agents/catalog.hpp"

namespace tafel {

void addFormSources(Catalog& catalog);

}  // namespace tafel
