#include "app/report/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace tafel::text {
namespace {

std::string unitAndRange(const Parameter& parameter) {
  const std::string unit(parameter.unit.name), range = parameter.range();
  return unit + (unit.empty() || range.empty() ? "" : "; ") + range;
}

std::string parameterLines(const std::string& table, const Parameters& declared, const Profile& profile) {
  std::string out;
  for (const auto& [key, value] : profile.listing()) {
    if (!key.starts_with(table + ".")) continue;
    out += fmt::format("  {} = {}", key, value);
    const auto parameter = std::ranges::find(declared, key.substr(table.size() + 1), &Parameter::key);
    if (parameter != declared.end()) {
      if (const std::string measure = unitAndRange(*parameter); !measure.empty()) out += "  (" + measure + ")";
      out += "\n    " + parameter->meaning;
    }
    out += "\n";
  }
  return out;
}

std::string parameterRows(const Parameters& declared) {
  if (declared.empty()) return {};
  std::string out = "\n| Key | Default | Unit and range | Meaning |\n| --- | --- | --- | --- |\n";
  for (const Parameter& each : declared)
    out += fmt::format("| `{}` | `{}` | {} | {} |\n", each.key, spelled(each.value), unitAndRange(each), each.meaning);
  return out;
}

std::string referenceOf(const Declaration& source) {
  std::string out = fmt::format("\n### {}\n\nIt {}.\n\n", source.name, source.summary);
  const auto item = [&](const char* label, const std::vector<std::string>& kinds) {
    if (!kinds.empty()) out += fmt::format("- {} `{}`.\n", label, fmt::join(kinds, "`, `"));
  };
  std::vector<std::string> wakes;
  wakes.reserve(source.wakes.size());
  for (const Trigger& trigger : source.wakes) wakes.push_back(trigger.kind);
  item("It wakes on", wakes);
  item("It reads", source.reads);
  item("It posts", source.posts);
  item("It weighs", source.weighs);
  out += fmt::format("- It runs {}.\n", enumName(source.timing));
  if (source.worth.steps > 0)
    out += fmt::format("- For a goal it takes {} steps, and removes {} errors on average.\n", source.worth.steps,
                       source.worth.errors_removed);
  if (!source.uses.name.empty()) out += fmt::format("- It also uses the table [{0}](#table-{0}).\n", source.uses.name);
  return out + parameterRows(source.parameters);
}

}  // namespace

std::string parameters(const Declaration& declaration, const Profile& profile) {
  std::string out = parameterLines("sources." + declaration.name, declaration.parameters, profile);
  if (!declaration.uses.name.empty())
    out += parameterLines(declaration.uses.name, declaration.uses.parameters, profile);
  return out;
}

std::string sourceReference(const Catalog& catalog) {
  std::string out =
      "# The built-in knowledge sources\n\n"
      "`tafel --reference` writes this page from the declarations in the code. A source's keys stand in the table\n"
      "`[sources.NAME]` of a [profile](profiles.md). A ramp `[x0, odds0, x1, odds1]` turns a measurement into "
      "log-odds: it is\n"
      "straight between the two points, and level outside them.\n";
  std::vector<ParameterTable> tables = generalParameters();
  std::set<std::string> groups;
  for (const Catalog::Entry& first : catalog.entries()) {
    if (!groups.insert(first.group).second) continue;
    out += fmt::format("\n## Group {}\n", first.group);
    for (const Catalog::Entry& entry : catalog.entries()) {
      if (entry.group != first.group) continue;
      const Declaration source = entry.declaration ? *entry.declaration : Declaration{.name = entry.name};
      if (source.summary.empty()) {
        out += fmt::format("\n### {}\n\nIt comes from a [rules file](rules.md).\n", source.name);
        continue;
      }
      out += referenceOf(source);
      if (!source.uses.name.empty() && std::ranges::count(tables, source.uses.name, &ParameterTable::name) == 0)
        tables.push_back(source.uses);
    }
  }
  out += "\n## Shared tables\n";
  for (const ParameterTable& table : tables)
    out += "\n### Table " + table.name + "\n" + parameterRows(table.parameters);
  return out;
}

}  // namespace tafel::text
