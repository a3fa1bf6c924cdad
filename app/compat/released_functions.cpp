// What the headers in include/ declare. Tafel itself uses none of it.
#include <stdexcept>

#include "agents/classical/classical_reader.hpp"
#include "agents/notations/rules/rules_file.hpp"
#include "app/compat/built_in_source.hpp"
#include "knowledge/rhythm/weights.hpp"
#include "knowledge/rules/program.hpp"

namespace tafel {

const Catalog::Entry& compat::builtInEntry(std::string_view name) {
  static const Catalog kCatalog = builtInSources();
  const auto found = std::ranges::find(kCatalog.entries(), name, &Catalog::Entry::name);
  if (found == kCatalog.entries().end()) throw std::out_of_range("there is no source " + std::string(name));
  return *found;
}

void compat::addBuiltIn(Catalog& catalog, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) catalog.add(builtInEntry(name));
}

ClassicalReader::ClassicalReader(std::string_view name, std::string summary, const Settings& settings, Trigger wakes)
    : ClassicalReader(onStrips({.name = std::string(name), .summary = std::move(summary), .wakes = {std::move(wakes)}}),
                      settings) {}

void addRulesSources(Catalog& catalog, const std::string& name) {
  catalog.add(builtInShapes(name));
  catalog.add(builtInRules(name));
}

int staffLines(const Settings& settings) {
  const int lines = settings.integer("lines");
  if (lines != 4 && lines != 5) throw SettingsError("staves.lines must be 4 or 5, not " + std::to_string(lines));
  return lines;
}

bool rules::Program::hasShape(std::string_view name) const {
  return std::ranges::count(shapes, name, &Description::name) > 0;
}

namespace rhythm {

double strainOf(const Hypothesis& reading, Factor until) {
  double strain = 0;
  for (int factor = kOutOfLine; factor < until; ++factor)
    strain -= reading.evidenceNamed(nameOf(static_cast<Factor>(factor)));
  return std::max(0.0, strain);
}

}  // namespace rhythm
}  // namespace tafel
