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

/// The two sources of knowledge/notations/NAME.rules, a file that comes with Tafel.
Catalog::Entry builtInShapes(const std::string& name);
Catalog::Entry builtInRules(const std::string& name);

}  // namespace tafel
