#pragma once

#include <cstdint>
#include <initializer_list>
#include <pugixml.hpp>
#include <string>

#include "knowledge/score/score.hpp"

/// Shorthands over pugixml for the formats that are XML. Texts must be safe (see `notation::safeText`).
namespace tafel::xml {

/// One whose value is empty is left out.
struct Attribute {
  Attribute(const char* key, std::string text);
  Attribute(const char* key, std::int64_t number);

  const char* name;
  std::string value;
};

void set(pugi::xml_node element, std::initializer_list<Attribute> attributes);
pugi::xml_node add(pugi::xml_node parent, const char* name, std::initializer_list<Attribute> attributes = {});
void addDeclaration(pugi::xml_document& document);
pugi::xml_node addText(pugi::xml_node parent, const char* name, const std::string& text);
pugi::xml_node addNumber(pugi::xml_node parent, const char* name, std::int64_t number);
std::string textOf(const pugi::xml_document& document);

/// "above", "below", or empty if unknown.
const char* nameOf(score::Placement placement);

}  // namespace tafel::xml
