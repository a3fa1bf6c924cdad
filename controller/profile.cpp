#include "controller/profile.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <sstream>

#include "controller/user_text.hpp"

namespace tafel {
namespace {

namespace fs = std::filesystem;

constexpr int kDeepestInclude = 16;
constexpr std::array kTypeNames{"true or false", "a number", "a string", "a list of numbers"};

double numberOf(const toml::node& node, const std::string& key) {
  const std::optional<double> number = node.is_number() ? node.value<double>() : std::nullopt;
  if (number && std::isfinite(*number)) return *number;
  throw SettingsError(key + " must be true, false, a finite number, a string or a list of numbers");
}

Settings::Entry entryOf(const toml::node& node, const std::string& key) {
  if (const auto* flag = node.as_boolean()) return flag->get();
  if (const auto* text = node.as_string()) return text->get();
  if (!node.is_array()) return numberOf(node, key);
  std::vector<double> numbers;
  for (const toml::node& item : *node.as_array()) numbers.push_back(numberOf(item, key));
  return numbers;
}

void flatten(const toml::table& table, const std::string& prefix, Settings::Entries& out) {
  for (const auto& [name, node] : table) {
    const std::string key = prefix + std::string(name.str());
    if (const toml::table* nested = node.as_table())
      flatten(*nested, key + ".", out);
    else
      out[key] = entryOf(node, key);
  }
}

toml::table parseFile(const fs::path& file) {
  std::ifstream stream(file, std::ios::binary);
  std::error_code ignored;
  if (!stream || fs::is_directory(file, ignored)) throw SettingsError(file.string() + ": cannot open this profile");
  std::ostringstream bytes;
  bytes << stream.rdbuf();
  try {
    return toml::parse(plainText(bytes.str()));
  } catch (const toml::parse_error& error) {
    throw SettingsError(fmt::format("{}:{}:{}: {}", file.string(), error.source().begin.line,
                                    error.source().begin.column, error.description()));
  }
}

std::vector<std::string> takeIncludes(toml::table& table, const fs::path& file) {
  std::vector<std::string> names;
  const auto add = [&](const toml::node& node) {
    if (!node.is_string()) throw SettingsError(file.string() + ": include must list names of profiles or files");
    names.push_back(node.as_string()->get());
  };
  if (const toml::array* list = table["include"].as_array())
    std::for_each(list->begin(), list->end(), add);
  else if (const toml::node* single = table.get("include"))
    add(*single);
  table.erase("include");
  return names;
}

std::string trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return {};
  return std::string(text.substr(first, text.find_last_not_of(" \t") - first + 1));
}

std::string spelled(const Settings::Entry& entry) {
  if (const auto* flag = std::get_if<bool>(&entry)) return *flag ? "true" : "false";
  if (const auto* number = std::get_if<double>(&entry)) return fmt::format("{}", *number);
  if (const auto* list = std::get_if<std::vector<double>>(&entry)) return fmt::format("[{}]", fmt::join(*list, ", "));
  std::ostringstream text;
  text << toml::value<std::string>(std::get<std::string>(entry));
  return text.str();
}

}  // namespace

Profile Profile::load(const std::string& name_or_file, const fs::path& data_folder) {
  Profile profile;
  profile.data_folder_ = data_folder;
  profile.overlay(data_folder / "configs" / "default.toml", 0);
  if (name_or_file != "default") profile.overlay(profile.locate(name_or_file, {}), 0);
  return profile;
}

fs::path Profile::locate(const std::string& name_or_file, const fs::path& folder) const {
  std::error_code ignored;
  std::vector<std::string> built_in;
  for (const fs::directory_entry& item : fs::directory_iterator(data_folder_ / "configs", ignored)) {
    if (item.path().extension() != ".toml") continue;
    if (item.path().stem() == name_or_file) return item.path();
    built_in.push_back(item.path().stem().string());
  }
  fs::path file = folder / name_or_file;
  if (fs::exists(file, ignored)) return file;
  std::sort(built_in.begin(), built_in.end());
  throw SettingsError(
      fmt::format("{}: no such profile or file (built in: {})", file.string(), fmt::join(built_in, ", ")));
}

void Profile::overlay(const fs::path& file, int depth) {
  if (depth > kDeepestInclude) throw SettingsError(file.string() + ": the profile includes itself");
  toml::table table = parseFile(file);
  for (const std::string& name : takeIncludes(table, file)) overlay(locate(name, file.parent_path()), depth + 1);
  const bool built_in = file.string().starts_with((data_folder_ / "configs" / "").string());
  try {
    Settings::Entries entries;
    flatten(table, "", entries);
    for (auto& [key, value] : entries) {
      if (built_in)
        entries_[key] = std::move(value);
      else
        change(key, std::move(value));
    }
  } catch (const SettingsError& error) {
    throw SettingsError(file.string() + ": " + error.what());
  }
}

const Settings::Entry& Profile::modelFor(const std::string& key) const {
  if (const auto found = entries_.find(key); found != entries_.end()) return found->second;
  // Every source has these three, whether or not its table spells them out.
  static const Settings::Entries kCommon{{"enabled", true}, {"gain", 1.0}, {"cost", 1.0}};
  const std::string table = key.substr(0, key.rfind('.') + 1);
  const auto common = kCommon.find(key.substr(table.size()));
  const auto neighbour = entries_.lower_bound(table);
  if (table.starts_with("sources.") && table != "sources." && common != kCommon.end() && neighbour != entries_.end() &&
      neighbour->first.starts_with(table))
    return common->second;
  std::vector<std::string> known;
  for (const auto& [name, value] : entries_) known.push_back(name);
  throw SettingsError("unknown key '" + key + "'" + suggestion(key, known));
}

void Profile::change(const std::string& key, Settings::Entry value) {
  const std::size_t type = modelFor(key).index();
  if (value.index() != type) throw SettingsError(key + " must be " + kTypeNames.at(type));
  entries_[key] = std::move(value);
}

void Profile::set(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) throw SettingsError("'" + std::string(assignment) + "' is not KEY=VALUE");
  const std::string key = trimmed(assignment.substr(0, equals));
  const std::string text = trimmed(assignment.substr(equals + 1));
  Settings::Entry value = text;
  const bool bare_string = std::holds_alternative<std::string>(modelFor(key)) && text.find_first_of("\"'") != 0;
  try {
    if (!bare_string) value = entryOf(*toml::parse("value = " + text).get("value"), key);
  } catch (const toml::parse_error&) {
    value = text;  // change() says what the key wants instead
  }
  change(key, std::move(value));
}

Settings::Entries Profile::entriesUnder(const std::string& name) const {
  const std::string prefix = name + ".";
  Settings::Entries own;
  for (auto it = entries_.lower_bound(prefix); it != entries_.end() && it->first.starts_with(prefix); ++it)
    own.emplace(it->first.substr(prefix.size()), it->second);
  return own;
}

Settings Profile::section(const std::string& name) const { return {name, entriesUnder(name), data_folder_.string()}; }

Settings Profile::source(std::string_view name) const {
  const std::string table = "sources." + std::string(name);
  Settings::Entries entries = entriesUnder(table);
  if (entries.contains("uses")) entries.merge(entriesUnder(section(table).text("uses")));
  return {table, std::move(entries), data_folder_.string()};
}

std::vector<std::pair<std::string, std::string>> Profile::listing() const {
  std::vector<std::pair<std::string, std::string>> lines;
  for (const auto& [key, value] : entries_) lines.emplace_back(key, spelled(value));
  return lines;
}

}  // namespace tafel
