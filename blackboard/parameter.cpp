#include "blackboard/parameter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace tafel {
namespace {

bool allows(const Unit& unit, double number) {
  const bool high_enough = unit.least_excluded ? number > unit.least : number >= unit.least;
  return high_enough && number <= unit.most && (!unit.whole || number == std::round(number));
}

std::string boundsOf(const Unit& unit) {
  const bool has_least = std::isfinite(unit.least), has_most = std::isfinite(unit.most);
  if (has_least && has_most)
    return fmt::format(fmt::runtime(unit.least_excluded ? "above {} and at most {}" : "from {} to {}"), unit.least,
                       unit.most);
  if (has_least) return fmt::format("{} {}", unit.least_excluded ? "above" : "at least", unit.least);
  return has_most ? fmt::format("at most {}", unit.most) : "";
}

}  // namespace

Parameter::Parameter(std::string_view name, double number, Unit number_unit, std::string_view what)
    : key(name), value(number), unit(number_unit), meaning(what) {}

Parameter::Parameter(std::string_view name, std::initializer_list<double> numbers, Unit number_unit,
                     std::string_view what)
    : key(name), value(std::vector<double>(numbers)), unit(number_unit), meaning(what) {}

Parameter::Parameter(std::string_view name, bool flag, std::string_view what) : key(name), value(flag), meaning(what) {}

Parameter::Parameter(std::string_view name, const char* text, std::string_view what)
    : key(name), value(std::string(text)), meaning(what) {}

Parameter::Parameter(const Parameter&) = default;
Parameter& Parameter::operator=(const Parameter&) = default;
Parameter::~Parameter() = default;

std::string Parameter::range() const {
  std::vector<std::string> demands;
  if (unit.list_size > 0) demands.push_back(fmt::format("a list of {} numbers", unit.list_size));
  if (unit.whole) demands.emplace_back("a whole number");
  if (std::string bounds = boundsOf(unit); !bounds.empty()) demands.push_back(std::move(bounds));
  return fmt::format("{}", fmt::join(demands, ", "));
}

void Parameter::check(const std::string& full_key, const Settings::Entry& given) const {
  if (const auto* number = std::get_if<double>(&given); number != nullptr && !allows(unit, *number))
    throw SettingsError(fmt::format("{} must be {}, not {}", full_key, range(), *number));
  const auto* list = std::get_if<std::vector<double>>(&given);
  if (list == nullptr) return;
  const bool wrong_size = unit.list_size > 0 && list->size() != unit.list_size;
  if (wrong_size || !std::ranges::all_of(*list, [&](double each) { return allows(unit, each); }))
    throw SettingsError(fmt::format("{} must be {}, not [{}]", full_key, range(), fmt::join(*list, ", ")));
}

}  // namespace tafel
