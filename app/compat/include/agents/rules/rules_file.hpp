#pragma once

#include "agents/notations/rules/rules_file.hpp"

namespace tafel {

void addRulesSources(Catalog& catalog, const std::string& name);

}  // namespace tafel
