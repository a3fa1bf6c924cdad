#include "knowledge/text/parameters.hpp"

namespace tafel {

ParameterTable textParameters() {
  return {"text",
          {
              {"terms", "knowledge/text/terms.txt", "The lexicon of musical terms."},
          }};
}

}  // namespace tafel
