#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "agents/catalog.hpp"

namespace tafel {

/// The sources of the rules file NAME.rules: "NAME-shapes", then "NAME". `kinds` are those that its rules may use and
/// post. Throws a SettingsError, "FILE:LINE:COLUMN: expected ...", for a mistake, or if the file cannot be read.
std::vector<std::unique_ptr<KnowledgeSource>> loadRulesFile(const std::filesystem::path& file, const Kinds& kinds);

/// Adds the two sources of NAME.rules, a file that comes with Tafel. Their tables in the profile name it with `rules`.
void addRulesSources(Catalog& catalog, const std::string& name);

}  // namespace tafel
