#include "knowledge/text/parameters.hpp"

namespace tafel {

ParameterTable textParameters() {
  return {"text",
          {
              {"terms", "knowledge/text/terms.txt", ""},
          }};
}

}  // namespace tafel
