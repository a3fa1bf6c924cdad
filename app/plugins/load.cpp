#include "app/plugins/load.hpp"

#include "agents/notations/rules/rules_file.hpp"
#include "app/paths.hpp"
#include "app/plugins/guard.hpp"
#include "app/plugins/library.hpp"
#include "app/plugins/program.hpp"
#include "app/plugins/vetting.hpp"
#include "knowledge/vocabulary/kinds.hpp"

namespace tafel {
namespace {

namespace fs = std::filesystem;

bool isLibrary(const fs::path& file) { return (file.filename().string() + ".").find(".so.") != std::string::npos; }

void addMade(Catalog& catalog, const std::string& name, const std::shared_ptr<const KnowledgeSource>& source) {
  catalog.add({name, [source](const Settings& /*none*/) { return source; }});
}

void addRulesFile(Catalog& catalog, const fs::path& file) {
  for (std::unique_ptr<KnowledgeSource>& source : loadRulesFile(file, catalog.kindsWith(vocabularyKinds()))) {
    const std::string name = source->declare().name;
    addMade(catalog, name, std::move(source));
  }
}

/// All of the plug-in, or nothing of it.
Catalog withPlugin(const Catalog& before, const fs::path& file, const Profile& profile) {
  if (std::error_code ignored; !is_regular_file(file, ignored))
    throw SettingsError(file.string() + ": there is no such plug-in file");
  const double timeout = profile.section("programs").number("timeout");
  Catalog after = before;
  if (isLibrary(file))
    plugins::addLibrary(after, file);
  else if (file.extension() == ".rules")
    addRulesFile(after, file);
  else
    plugins::addProgram(after, file, timeout);
  if (after.entries().size() <= before.entries().size()) throw std::runtime_error("it adds no source");
  for (std::size_t i = before.entries().size(); i < after.entries().size(); ++i) {
    const std::string name = after.entries()[i].name;
    plugins::vet(Declaration{.name = name});
    if (std::ranges::count(after.entries(), name, &Catalog::Entry::name) > 1)
      throw SettingsError(file.string() + ": there is a source named '" + name + "' already");
  }
  return after;
}

}  // namespace

Catalog withPlugins(Catalog catalog, Profile& profile) {
  int left_out = 0;
  for (const fs::path& file : profile.plugins()) {
    const std::size_t known = catalog.entries().size();
    try {
      catalog = withPlugin(catalog, file, profile);
      for (std::size_t i = known; i < catalog.entries().size(); ++i) profile.introduce(catalog.entries()[i]);
    } catch (const SettingsError&) {
      throw;
    } catch (...) {
      const std::string name = "left-out-" + std::to_string(++left_out);
      addMade(catalog, name, std::make_shared<plugins::LeftOut>(name, file.string()));
    }
  }
  try {
    profile.settleKeys();
  } catch (const SettingsError&) {
    if (left_out == 0) throw;  // otherwise the key may well be that plug-in's
  }
  return catalog;
}

Catalog catalogWith(const std::vector<std::string>& files) {
  Catalog catalog = builtInSources();
  if (files.empty()) return catalog;
  const Profile profile = Profile::load("default", dataFolder(), files);
  for (const fs::path& file : profile.plugins()) {
    try {
      catalog = withPlugin(catalog, file, profile);
    } catch (const SettingsError&) {
      throw;
    } catch (const std::exception& error) {
      throw std::runtime_error(file.string() + ": " + error.what());
    }
  }
  return catalog;
}

}  // namespace tafel
