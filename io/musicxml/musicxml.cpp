#include "io/musicxml/musicxml.hpp"

#include "io/musicxml/part_writer.hpp"
#include "io/notation/tidy.hpp"
#include "io/xml.hpp"

namespace tafel {
namespace {

using xml::addText;

pugi::xml_node addRoot(pugi::xml_document& document) {
  xml::addDeclaration(document);
  document.append_child(pugi::node_doctype)
      .set_value(R"(score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" )"
                 R"("http://www.musicxml.org/dtds/partwise.dtd")");
  pugi::xml_node root = document.append_child("score-partwise");
  root.append_attribute("version") = "4.0";
  return root;
}

/// Tells a reader to take these from the file instead of working them out itself.
void addSupports(pugi::xml_node encoding) {
  const auto supports = [&encoding](const char* element) {
    pugi::xml_node node = encoding.append_child("supports");
    node.append_attribute("element") = element;
    node.append_attribute("type") = "yes";
    return node;
  };
  for (const char* element : {"accidental", "beam", "stem"}) supports(element);
  for (const char* attribute : {"new-system", "new-page"}) {
    pugi::xml_node node = supports("print");
    node.append_attribute("attribute") = attribute;
    node.append_attribute("value") = "yes";
  }
}

void addHeader(pugi::xml_node root, const Score& score) {
  if (!score.title.empty()) addText(root.append_child("work"), "work-title", score.title);
  pugi::xml_node identification = root.append_child("identification");
  if (!score.composer.empty()) addText(identification, "creator", score.composer).append_attribute("type") = "composer";
  const pugi::xml_node encoding = identification.append_child("encoding");
  addText(encoding, "software", "Tafel");
  addSupports(encoding);
}

}  // namespace

std::string encodeMusicXml(const Score& score) {
  const Score tidy = notation::tidied(score);
  pugi::xml_document document;
  pugi::xml_node root = addRoot(document);
  addHeader(root, tidy);
  pugi::xml_node list = root.append_child("part-list");
  int count = 0;
  for (const score::Part& part : tidy.parts) {
    const std::string id = "P" + std::to_string(++count);
    pugi::xml_node entry = list.append_child("score-part");
    entry.append_attribute("id") = id.c_str();
    addText(entry, "part-name", part.name);
    pugi::xml_node instrument = entry.append_child("score-instrument");
    instrument.append_attribute("id") = (id + "-I1").c_str();
    addText(instrument, "instrument-name", part.name);
    pugi::xml_node element = root.append_child("part");
    element.append_attribute("id") = id.c_str();
    musicxml::addMeasures(element, part, count == 1);
  }
  return xml::textOf(document);
}

}  // namespace tafel
