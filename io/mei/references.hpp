#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "knowledge/score/score.hpp"

namespace tafel::mei {

/// What MEI elements point to: each other, and zones of the pages.
class References {
 public:
  /// Appends the facsimile, if there are pages.
  References(pugi::xml_node music, const std::vector<score::SourcePage>& pages);

  /// A thing has the same id whether or not it is written yet. An event of one note has that note's.
  std::string idOf(const score::Note& note);
  std::string idOf(const score::Event& event);

  /// Gives `element` a zone, if its origin is on a page.
  void place(pugi::xml_node element, const score::Origin& origin);

 private:
  std::string idOf(const void* thing, const char* prefix);

  std::vector<pugi::xml_node> surfaces_;
  std::map<const void*, std::size_t> numbers_;
  int zones_ = 0;
};

}  // namespace tafel::mei
