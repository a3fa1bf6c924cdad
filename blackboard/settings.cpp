#include "blackboard/settings.hpp"

#include <cmath>
#include <limits>

namespace tafel {

Settings::Settings(std::string section, Entries entries, std::string data_folder)
    : section_(std::move(section)), entries_(std::move(entries)), data_folder_(std::move(data_folder)) {}

template <class T>
const T& Settings::entry(std::string_view key, std::string_view wanted) const {
  const auto found = entries_.find(key);
  if (found == entries_.end()) throw SettingsError("the profile lacks " + section_ + "." + std::string(key));
  if (const T* value = std::get_if<T>(&found->second)) return *value;
  throw SettingsError(section_ + "." + std::string(key) + " must be " + std::string(wanted));
}

double Settings::number(std::string_view key) const { return entry<double>(key, "a number"); }

int Settings::integer(std::string_view key) const {
  const double value = number(key);
  if (value != std::round(value) || std::abs(value) > std::numeric_limits<int>::max())
    throw SettingsError(section_ + "." + std::string(key) + " must be a whole number");
  return static_cast<int>(value);
}

bool Settings::flag(std::string_view key) const { return entry<bool>(key, "true or false"); }

const std::string& Settings::text(std::string_view key) const { return entry<std::string>(key, "a string"); }

const std::vector<double>& Settings::numbers(std::string_view key) const {
  return entry<std::vector<double>>(key, "a list of numbers");
}

std::string Settings::file(std::string_view key) const {
  const std::string& name = text(key);
  return name.starts_with('/') || data_folder_.empty() ? name : data_folder_ + "/" + name;
}

}  // namespace tafel
