#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {

std::string Chord::describe() const {
  const std::string notes = heads.size() == 1 ? "note" : "chord of " + std::to_string(heads.size());
  return notes + (stem > 0 ? ", stem up" : stem < 0 ? ", stem down" : " without a stem");
}

std::string PrintedValue::describe() const { return (grace ? "grace " : small ? "small " : "") + value.name(); }

}  // namespace tafel
