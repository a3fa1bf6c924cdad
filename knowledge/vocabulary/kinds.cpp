#include "knowledge/vocabulary/kinds.hpp"

#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/layout.hpp"

namespace tafel {

Kinds vocabularyKinds() {
  Kinds known;
  // One line for each header of the vocabulary: known.add<A, B>();
  known.add<Page, PageImage, Scale, Spread, Strip>();
  known.add<Staff, System, Aside>();
  return known;
}

}  // namespace tafel
