#include "io/xml.hpp"

#include <sstream>

namespace tafel::xml {

Attribute::Attribute(const char* key, std::string text) : name(key), value(std::move(text)) {}

Attribute::Attribute(const char* key, std::int64_t number) : Attribute(key, std::to_string(number)) {}

void set(pugi::xml_node element, std::initializer_list<Attribute> attributes) {
  for (const auto& [name, value] : attributes)
    if (!value.empty()) element.append_attribute(name) = value.c_str();
}

pugi::xml_node add(pugi::xml_node parent, const char* name, std::initializer_list<Attribute> attributes) {
  const pugi::xml_node element = parent.append_child(name);
  set(element, attributes);
  return element;
}

void addDeclaration(pugi::xml_document& document) {
  pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  declaration.append_attribute("version") = "1.0";
  declaration.append_attribute("encoding") = "UTF-8";
}

pugi::xml_node addText(pugi::xml_node parent, const char* name, const std::string& text) {
  pugi::xml_node element = parent.append_child(name);
  element.text() = text.c_str();
  return element;
}

pugi::xml_node addNumber(pugi::xml_node parent, const char* name, std::int64_t number) {
  return addText(parent, name, std::to_string(number));
}

std::string textOf(const pugi::xml_document& document) {
  std::ostringstream text;
  document.save(text, "  ");
  return std::move(text).str();
}

const char* nameOf(score::Placement placement) {
  using enum score::Placement;
  return placement == Above ? "above" : placement == Below ? "below" : "";
}

}  // namespace tafel::xml
