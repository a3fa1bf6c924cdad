#pragma once

#include <initializer_list>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "blackboard/settings.hpp"

namespace tafel {

/// What a number measures, and the values that it may have: `unit::count("readings").from(1)`.
struct Unit {
  std::string_view name{};
  double least = -std::numeric_limits<double>::infinity();
  double most = std::numeric_limits<double>::infinity();
  bool least_excluded = false;
  bool whole = false;
  std::size_t list_size = 0;  ///< of a list; 0 for any
  bool ramp = false;

  constexpr Unit from(double lowest) const { return {name, lowest, most, false, whole, list_size, ramp}; }
  constexpr Unit above(double bound) const { return {name, bound, most, true, whole, list_size, ramp}; }
  constexpr Unit upTo(double highest) const { return {name, least, highest, least_excluded, whole, list_size, ramp}; }
  constexpr Unit listOf(std::size_t size) const { return {name, least, most, least_excluded, whole, size, ramp}; }
};

namespace unit {

inline constexpr Unit kLogOdds{"log-odds"};
inline constexpr Unit kSpaces = Unit{"staff spaces"}.from(0);
inline constexpr Unit kShare = Unit{"share"}.from(0).upTo(1);
inline constexpr Unit kFactor{"factor"};
inline constexpr Unit kDegrees{"degrees"};
inline constexpr Unit kSeconds = Unit{"seconds"}.above(0);

/// A whole number of things: `count("readings")`.
constexpr Unit count(std::string_view things) { return {.name = things, .least = 0, .whole = true}; }
/// [x0, odds0, x1, odds1] turns a measurement in this unit into log-odds: straight between the two points, and level
/// outside them.
constexpr Unit rampOver(std::string_view measurement) { return {.name = measurement, .list_size = 4, .ramp = true}; }

}  // namespace unit

/// One key of a profile: its default, what it may be, and what it means.
struct Parameter {
  Parameter(std::string_view name, double number, Unit number_unit, std::string_view what);
  Parameter(std::string_view name, std::initializer_list<double> numbers, Unit number_unit, std::string_view what);
  Parameter(std::string_view name, bool flag, std::string_view what);
  Parameter(std::string_view name, const char* text, std::string_view what);
  // Out of line, so that a long declaration compiles to little.
  Parameter(const Parameter&);
  Parameter& operator=(const Parameter&);
  ~Parameter();

  /// "a whole number, at least 1"; empty if any value of its type will do.
  std::string range() const;
  /// Throws a SettingsError that names `full_key` unless the value is in the range.
  void check(const std::string& full_key, const Settings::Entry& given) const;

  std::string key;
  Settings::Entry value;
  Unit unit{};
  std::string meaning;
};

using Parameters = std::vector<Parameter>;

/// Parameters that several sources share, under a table of the profile such as [rhythm].
struct ParameterTable {
  std::string name{};
  Parameters parameters{};
};

}  // namespace tafel
