#include "io/mei/references.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "io/xml.hpp"

namespace tafel::mei {
namespace {

using namespace score;
using xml::add;
using xml::set;

std::string uriOf(const SourcePage& page) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string uri;
  for (const char letter : page.file) {
    const auto byte = static_cast<unsigned char>(letter);
    if ((byte < 128 && std::isalnum(byte) != 0) || std::string_view("/-._~").find(letter) != std::string::npos) {
      uri += letter;
    } else {
      uri += {'%', kDigits[byte / 16], kDigits[byte % 16]};
    }
  }
  return page.number > 1 ? uri + "#page=" + std::to_string(page.number) : uri;
}

void setCorners(pugi::xml_node element, const Box& box) {
  const auto pixels = [](double edge) { return std::max(std::lround(edge), 0L); };
  set(element,
      {{"ulx", pixels(box.left)}, {"uly", pixels(box.top)}, {"lrx", pixels(box.right)}, {"lry", pixels(box.bottom)}});
}

}  // namespace

References::References(pugi::xml_node music, const std::vector<SourcePage>& pages) {
  if (pages.empty()) return;
  const pugi::xml_node facsimile = add(music, "facsimile");
  for (const SourcePage& page : pages) {
    const std::string number = std::to_string(surfaces_.size() + 1);
    const pugi::xml_node surface = add(facsimile, "surface", {{"xml:id", "page" + number}, {"n", number}});
    setCorners(surface, {0, 0, static_cast<double>(page.width), static_cast<double>(page.height)});
    add(surface, "graphic",
        {{"target", uriOf(page)},
         {"width", std::to_string(page.width) + "px"},
         {"height", std::to_string(page.height) + "px"}});
    surfaces_.push_back(surface);
  }
}

std::string References::idOf(const Note& note) { return idOf(&note, "n"); }

std::string References::idOf(const Event& event) {
  return event.notes.size() == 1 ? idOf(event.notes.front()) : idOf(&event, event.isRest() ? "r" : "c");
}

std::string References::idOf(const void* thing, const char* prefix) {
  return prefix + std::to_string(numbers_.try_emplace(thing, numbers_.size() + 1).first->second);
}

void References::place(pugi::xml_node element, const Origin& origin) {
  if (origin.page < 0 || origin.page >= std::ssize(surfaces_)) return;
  const std::string id = "z" + std::to_string(++zones_);
  setCorners(add(surfaces_[origin.page], "zone", {{"xml:id", id}, {"type", element.name()}}), origin.box);
  set(element, {{"facs", "#" + id}});
}

}  // namespace tafel::mei
