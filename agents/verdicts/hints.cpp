#include "agents/verdicts/hints.hpp"

namespace tafel {

ParameterTable hintParameters() {
  return {"hint",
          {
              {"meter", "", "The meter at the start, such as \"6/8\"; it holds until the next time signature."},
              {"key", "",
               "The key at the start, such as \"-3\", \"2#\" or \"F# minor\"; it holds until the signatures change."},
              {"staves", 0, unit::count("staves").upTo(32), "The staves in each system; 0 for no hint."},
          }};
}

}  // namespace tafel
