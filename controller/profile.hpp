#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "blackboard/settings.hpp"

namespace tafel {

/// Which sources run, and their weights, thresholds and budgets. Every failure is a SettingsError of one line.
class Profile {
 public:
  /// The default profile, overlaid with a built-in one of that name or with a TOML file. Built-in profiles are in
  /// `configs/` of the data folder; only they can introduce keys.
  static Profile load(const std::string& name_or_file, const std::filesystem::path& data_folder);

  /// Applies "KEY=VALUE". The key must exist, and the value be of its type.
  void set(std::string_view assignment);

  Settings section(const std::string& name) const;
  /// [sources.NAME], with the keys of the table that its `uses` names: weights that several sources share.
  Settings source(std::string_view name) const;
  /// Every key with its value in TOML's notation.
  std::vector<std::pair<std::string, std::string>> listing() const;

 private:
  Settings::Entries entriesUnder(const std::string& name) const;
  std::filesystem::path locate(const std::string& name_or_file, const std::filesystem::path& folder) const;
  void overlay(const std::filesystem::path& file, int depth);
  const Settings::Entry& modelFor(const std::string& key) const;
  void change(const std::string& key, Settings::Entry value);

  std::filesystem::path data_folder_;
  Settings::Entries entries_;
};

}  // namespace tafel
