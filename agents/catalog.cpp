#include "agents/catalog.hpp"

namespace tafel {

Catalog::Entry Catalog::entry(Declaration declaration, Make make) {
  auto declared = std::make_shared<const Declaration>(std::move(declaration));
  return {.name = declared->name, .make = make, .declaration = declared};
}

std::shared_ptr<const KnowledgeSource> Catalog::own(const KnowledgeSource* source) {
  return std::shared_ptr<const KnowledgeSource>(source);
}

}  // namespace tafel
