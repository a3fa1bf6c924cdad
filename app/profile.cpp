#include "app/profile.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>
#include <utility>

#include "app/compat/data_files.hpp"
#include "blackboard/user_text.hpp"
#include "controller/controller.hpp"

namespace tafel {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kSources = "sources.";
constexpr std::string_view kGroups = "groups.";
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
  const std::optional<std::string> text = readUserText(file.string());
  if (!text) throw SettingsError(file.string() + ": cannot open this profile");
  try {
    return toml::parse(*text);
  } catch (const toml::parse_error& error) {
    throw SettingsError(fmt::format("{}:{}:{}: {}", file.string(), error.source().begin.line,
                                    error.source().begin.column, error.description()));
  }
}

std::vector<std::string> takeNames(toml::table& table, const std::string& key, const fs::path& file) {
  std::vector<std::string> names;
  const auto add = [&](const toml::node& node) {
    if (!node.is_string()) throw SettingsError(file.string() + ": " + key + " must be a name or a list of names");
    names.push_back(node.as_string()->get());
  };
  if (const toml::array* list = table[key].as_array())
    std::for_each(list->begin(), list->end(), add);
  else if (const toml::node* single = table.get(key))
    add(*single);
  table.erase(key);
  return names;
}

/// "dots" for "sources.dots.weight"; empty for a key of no source.
std::string sourceOf(const std::string& key) {
  const std::size_t end = key.find('.', kSources.size());
  if (!key.starts_with(kSources) || end == std::string::npos) return {};
  return key.substr(kSources.size(), end - kSources.size());
}

/// A string that begins with "./" or "../" names a file from where it was written.
Settings::Entry anchored(Settings::Entry value, const fs::path& folder) {
  const auto* text = std::get_if<std::string>(&value);
  if (text == nullptr || !(text->starts_with("./") || text->starts_with("../"))) return value;
  return fs::weakly_canonical(fs::absolute(folder / *text)).string();
}

/// Throws unless the text is a value in TOML's notation.
Settings::Entry parsedEntry(const std::string& text, const std::string& key) {
  return entryOf(*toml::parse("value = " + text).get("value"), key);
}

std::string trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return {};
  return std::string(text.substr(first, text.find_last_not_of(" \t") - first + 1));
}

}  // namespace

std::string spelled(const Settings::Entry& entry) {
  if (const auto* flag = std::get_if<bool>(&entry)) return *flag ? "true" : "false";
  if (const auto* number = std::get_if<double>(&entry)) return fmt::format("{}", *number);
  if (const auto* list = std::get_if<std::vector<double>>(&entry)) return fmt::format("[{}]", fmt::join(*list, ", "));
  std::ostringstream text;
  text << toml::value<std::string>(std::get<std::string>(entry));
  return text.str();
}

std::vector<ParameterTable> generalParameters() {
  return {ControllerOptions::parameters(),
          {"programs",
           {{"timeout", 30, unit::kSeconds,
             "How long a plug-in program has to start, and for each of its runs; then it is dropped."}}}};
}

Profile Profile::load(const std::string& name_or_file, const fs::path& data_folder,
                      const std::vector<std::string>& plugins) {
  Profile profile;
  profile.data_folder_ = data_folder;
  for (const std::string& file : plugins) profile.addPlugin(file);
  for (const ParameterTable& table : generalParameters()) profile.declare(table.name, table.parameters);
  Files files;
  profile.overlay(data_folder / "configs" / "default.toml", files);
  profile.overlay(profile.locate(name_or_file, {}), files);
  if (profile.plugins_.empty()) profile.settleKeys();
  return profile;
}

void Profile::setEffort(const std::string& name) {
  const fs::path file = data_folder_ / "configs" / "effort" / (name + ".toml");
  if (!fs::exists(file)) throw SettingsError("the effort must be quick, normal or thorough, not '" + name + "'");
  Settings::Entries entries;
  flatten(parseFile(file), "", entries);
  // An effort speaks of the default sources, some of which another profile lacks.
  for (auto& [key, value] : entries) {
    const auto names_group = [&name = key](const auto& member) { return name == std::string(kGroups) + member.second; };
    if (std::ranges::any_of(groups_, names_group))
      switchGroup(key, value);
    else if (entries_.contains(key))
      change(key, std::move(value));
  }
}

void Profile::addPlugin(const fs::path& file) {
  const auto same = [&](const fs::path& other) {
    std::error_code ignored;
    return fs::equivalent(file, other, ignored);
  };
  if (std::ranges::none_of(plugins_, same)) plugins_.push_back(file);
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
  throw SettingsError(fmt::format("{}: no such profile or file (built in: {}){}", file.string(),
                                  fmt::join(built_in, ", "), suggestion(name_or_file, built_in)));
}

void Profile::overlay(const fs::path& file, Files& files) {
  const fs::path identity = fs::weakly_canonical(fs::absolute(file));
  const auto [state, is_new] = files.emplace(identity, false);
  if (!is_new && !state->second) throw SettingsError(file.string() + ": the profile extends or includes itself");
  // Laying a common base a second time would undo what lies over it.
  if (!is_new) return;
  toml::table table = parseFile(file);
  for (const char* key : {"extends", "include"})
    for (const std::string& name : takeNames(table, key, file)) overlay(locate(name, file.parent_path()), files);
  for (const std::string& name : takeNames(table, "plugins", file)) addPlugin(file.parent_path() / name);
  const std::vector<std::string> added_groups = takeNames(table, "adds", file);
  try {
    Settings::Entries entries;
    flatten(table, "", entries);
    const fs::path configs = fs::weakly_canonical(fs::absolute(data_folder_ / "configs")) / "";
    lay(std::move(entries), file, identity.string().starts_with(configs.string()), added_groups);
  } catch (const SettingsError& error) {
    throw SettingsError(file.string() + ": " + error.what());
  }
  state->second = true;
}

void Profile::lay(Settings::Entries entries, const fs::path& file, bool built_in,
                  const std::vector<std::string>& added_groups) {
  // From the widest word to the narrowest: all sources, a group, one source.
  if (const auto all = entries.extract("groups.all")) switchGroup(all.key(), all.mapped());
  for (const std::string& group : added_groups) addGroup(group);
  for (const auto& [key, value] : entries)
    if (key.starts_with(kGroups)) switchGroup(key, value);
  for (auto& [key, value] : entries) {
    if (key.starts_with(kGroups)) continue;
    if (const std::string name = sourceOf(key); built_in && !name.empty()) groups_.emplace(name, file.stem().string());
    value = anchored(std::move(value), file.parent_path());
    if (built_in && !parameters_.contains(key))
      entries_[key] = std::move(value);
    else if (awaitsPlugin(key))
      pending_.emplace_back([name = key, given = value, file](Profile& profile) {
        try {
          profile.change(name, given);
        } catch (const SettingsError& error) {
          throw SettingsError(file.string() + ": " + error.what());
        }
      });
    else
      change(key, std::move(value));
  }
}

void Profile::declare(const std::string& table, const Parameters& parameters) {
  for (const Parameter& parameter : parameters) {
    entries_.emplace(table + "." + parameter.key, parameter.value);
    parameters_.emplace(table + "." + parameter.key, parameter);
  }
}

void Profile::addGroup(const std::string& group) {
  static const Catalog kBuiltIn = builtInSources();
  std::vector<std::string> known;
  for (const Catalog::Entry& source : kBuiltIn.entries()) {
    if (known.emplace_back(source.group) != group) continue;
    introduce(source);
    groups_.emplace(source.name, group);
  }
  if (std::ranges::count(known, group) == 0)
    throw SettingsError("there is no group of sources '" + group + "' to add" + suggestion(group, known));
}

void Profile::switchGroup(const std::string& key, const Settings::Entry& value) {
  std::vector<std::string> known{"groups.all"};
  for (const auto& [name, group] : groups_) known.push_back(std::string(kGroups) + group);
  if (std::ranges::count(known, key) == 0) throw SettingsError("unknown key '" + key + "'" + suggestion(key, known));
  if (!std::holds_alternative<bool>(value)) throw SettingsError(key + " must be true or false");
  for (const auto& [name, group] : groups_)
    if (key == known.front() || key.substr(kGroups.size()) == group)
      entries_[std::string(kSources) + name + ".enabled"] = value;
}

bool Profile::awaitsPlugin(const std::string& key) const {
  const std::string name = sourceOf(key);
  return !settled_ && !name.empty() && !hasSource(name);
}

bool Profile::hasSource(std::string_view name) const {
  const std::string prefix = std::string(kSources) + std::string(name) + ".";
  const auto first = entries_.lower_bound(prefix);
  return first != entries_.end() && first->first.starts_with(prefix);
}

void Profile::introduce(std::string_view name, const Settings::Entries& defaults) {
  const std::string prefix = std::string(kSources) + std::string(name) + ".";
  for (const auto& [key, value] : defaults) entries_.emplace(prefix + key, value);
  entries_.emplace(prefix + "enabled", true);
}

void Profile::introduce(const Catalog::Entry& source) {
  introduce(source.name, source.defaults);
  if (!source.declaration) return;
  const std::string table = std::string(kSources) + source.name;
  declare(table, source.declaration->parameters);
  if (const ParameterTable& shared = source.declaration->uses; !shared.name.empty()) {
    entries_.emplace(table + ".uses", shared.name);
    declare(shared.name, shared.parameters);
  }
}

void Profile::settleKeys() {
  settled_ = true;
  std::optional<SettingsError> first;
  for (const auto& apply : std::exchange(pending_, {})) {
    try {
      apply(*this);
    } catch (const SettingsError& error) {
      if (!first) first = error;  // the rest are still applied, for a caller who knows that a plug-in is missing
    }
  }
  if (first) throw SettingsError(*first);
}

const Settings::Entry& Profile::modelFor(const std::string& key) const {
  if (const auto found = entries_.find(key); found != entries_.end()) return found->second;
  // Every source has these three, whether or not its table spells them out.
  static const Settings::Entries kCommon{{"enabled", true}, {"gain", 1.0}, {"cost", 1.0}};
  const std::string name = sourceOf(key);
  std::vector<std::string> known{"extends", "include", "adds", "plugins"};
  if (hasSource(name))
    for (const auto& [common, model] : kCommon)
      if (key == known.emplace_back(fmt::format("{}{}.{}", kSources, name, common))) return model;
  for (const auto& [other, value] : entries_) known.push_back(other);
  for (const auto& [member, group] : groups_) known.push_back(std::string(kGroups) + group);
  throw SettingsError("unknown key '" + key + "'" + suggestion(key, known));
}

void Profile::change(const std::string& key, Settings::Entry value) {
  const std::size_t type = modelFor(key).index();
  if (value.index() != type) throw SettingsError(key + " must be " + kTypeNames.at(type));
  if (const auto declared = parameters_.find(key); declared != parameters_.end()) declared->second.check(key, value);
  entries_[key] = compat::withPresentPath(std::move(value));
}

void Profile::set(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) throw SettingsError("'" + std::string(assignment) + "' is not KEY=VALUE");
  const std::string key = trimmed(assignment.substr(0, equals));
  if (awaitsPlugin(key)) {
    pending_.emplace_back([later = std::string(assignment)](Profile& profile) { profile.set(later); });
    return;
  }
  const std::string text = trimmed(assignment.substr(equals + 1));
  const bool of_group = key.starts_with(kGroups);
  const bool bare_string =
      !of_group && std::holds_alternative<std::string>(modelFor(key)) && text.find_first_of("\"'") != 0;
  Settings::Entry value = text;
  try {
    if (!bare_string) value = parsedEntry(text, key);
  } catch (const toml::parse_error&) {
    value = text;  // the error below says what the key wants instead
  }
  if (of_group)
    switchGroup(key, value);
  else
    change(key, anchored(std::move(value), {}));
}

void Profile::restore(const std::vector<std::pair<std::string, std::string>>& lines) {
  for (const auto& [key, text] : lines) {
    try {
      Settings::Entry value = parsedEntry(text, key);
      const auto known = entries_.find(key);
      if (known == entries_.end() || known->second.index() == value.index())
        entries_[key] = compat::withPresentPath(std::move(value));
    } catch (const std::runtime_error&) {
      continue;  // a value of another version
    }
  }
}

Settings::Entries Profile::entriesUnder(const std::string& name) const {
  const std::string prefix = name + ".";
  Settings::Entries own;
  for (auto it = entries_.lower_bound(prefix); it != entries_.end() && it->first.starts_with(prefix); ++it)
    own.emplace(it->first.substr(prefix.size()), it->second);
  return own;
}

Settings Profile::section(const std::string& name) const { return {name, entriesUnder(name), data_folder_.string()}; }

Settings Profile::source(std::string_view name, Settings::Entries defaults) const {
  const std::string table = std::string(kSources) + std::string(name);
  Settings::Entries entries = entriesUnder(table);
  if (entries.contains("uses")) entries.merge(entriesUnder(section(table).text("uses")));
  entries.merge(defaults);
  return {table, std::move(entries), data_folder_.string()};
}

std::vector<std::pair<std::string, std::string>> Profile::listing() const {
  std::vector<std::pair<std::string, std::string>> lines;
  for (const auto& [key, value] : entries_) lines.emplace_back(key, spelled(value));
  return lines;
}

}  // namespace tafel
