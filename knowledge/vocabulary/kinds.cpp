#include "knowledge/vocabulary/kinds.hpp"

namespace tafel {

Kinds vocabularyKinds() {
  Kinds known;
  // One line for each header of the vocabulary: known.add<A, B>();
  return known;
}

}  // namespace tafel
