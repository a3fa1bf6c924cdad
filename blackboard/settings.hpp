#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace tafel {

/// A profile, or a use of it, that cannot work.
class SettingsError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One section of a profile, such as [sources.NAME]. Keys of nested tables are dotted. A missing key is a
/// SettingsError, so that the profile holds every weight.
class Settings {
 public:
  using Entry = std::variant<bool, double, std::string, std::vector<double>>;
  using Entries = std::map<std::string, Entry, std::less<>>;

  Settings() = default;
  Settings(std::string section, Entries entries, std::string data_folder = {});

  bool has(std::string_view key) const { return entries_.contains(key); }
  double number(std::string_view key) const;
  int integer(std::string_view key) const;
  bool flag(std::string_view key) const;
  const std::string& text(std::string_view key) const;
  const std::vector<double>& numbers(std::string_view key) const;
  /// The path of the file that the key names. A relative name starts at Tafel's data folder (the root of the source
  /// tree, until Tafel is installed).
  std::string file(std::string_view key) const;

 private:
  template <class T>
  const T& entry(std::string_view key, std::string_view wanted) const;

  std::string section_;
  Entries entries_;
  std::string data_folder_;
};

}  // namespace tafel
