#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "agents/catalog.hpp"

namespace tafel {

/// Which sources run, and the values of their parameters. Every failure is a SettingsError of one line.
class Profile {
 public:
  /// The default profile, overlaid with a built-in one of that name or with a TOML file. Built-in profiles are in
  /// `configs/` of the data folder. The keys are those of the sources that a file `adds`, and of plug-ins.
  static Profile load(const std::string& name_or_file, const std::filesystem::path& data_folder,
                      const std::vector<std::string>& plugins = {});

  /// Lays `configs/effort/NAME.toml` over what it has.
  void setEffort(const std::string& name);

  /// Applies "KEY=VALUE". The key must exist, and the value be of its type and in its range.
  void set(std::string_view assignment);

  /// Those given to `load`, then those that the files name. They are no keys, so no listing has them.
  const std::vector<std::filesystem::path>& plugins() const { return plugins_; }
  /// Gives a source its table, with the defaults of its keys.
  void introduce(const Catalog::Entry& source);
  void introduce(std::string_view name, const Settings::Entries& defaults);
  /// While there are plug-ins to load, the keys of unknown sources wait. This checks and applies them.
  void settleKeys();

  Settings section(const std::string& name) const;
  bool hasSource(std::string_view name) const;
  /// [sources.NAME], with the keys of the table that its `uses` names: weights that several sources share.
  Settings source(std::string_view name, Settings::Entries defaults = {}) const;
  /// Every key with its value in TOML's notation.
  std::vector<std::pair<std::string, std::string>> listing() const;
  /// Takes over a listing, unknown keys included, but no value that is unreadable or of the wrong type.
  void restore(const std::vector<std::pair<std::string, std::string>>& lines);

 private:
  using Files = std::map<std::filesystem::path, bool>;  // true once it is laid whole

  Settings::Entries entriesUnder(const std::string& name) const;
  std::filesystem::path locate(const std::string& name_or_file, const std::filesystem::path& folder) const;
  void addPlugin(const std::filesystem::path& file);
  void overlay(const std::filesystem::path& file, Files& files);
  void lay(Settings::Entries entries, const std::filesystem::path& file, bool built_in,
           const std::vector<std::string>& added_groups);
  void declare(const std::string& table, const Parameters& parameters);
  void addGroup(const std::string& group);
  void switchGroup(const std::string& key, const Settings::Entry& value);
  bool awaitsPlugin(const std::string& key) const;
  const Settings::Entry& modelFor(const std::string& key) const;
  void change(const std::string& key, Settings::Entry value);

  std::filesystem::path data_folder_;
  Settings::Entries entries_;
  std::map<std::string, Parameter> parameters_;  // by key
  std::map<std::string, std::string> groups_;    // by source
  std::vector<std::filesystem::path> plugins_;
  std::vector<std::function<void(Profile&)>> pending_;
  bool settled_ = false;
};

/// In TOML's notation.
std::string spelled(const Settings::Entry& entry);

/// The tables that belong to no source: [controller] and [programs].
std::vector<ParameterTable> generalParameters();

}  // namespace tafel
