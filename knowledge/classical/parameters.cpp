#include "knowledge/classical/parameters.hpp"

namespace tafel::classical {

ParameterTable sharedParameters() {
  return {"classical",
          {
              {"trust", 1, unit::kLogOdds, "scales the odds of its findings"},
              {"doubt", 0, unit::kLogOdds, "is added to each that it posts"},
              {"stem_doubt", 0, unit::kLogOdds, "and this too to a stem"},
              {"agrees", 1, unit::kLogOdds, "for another source's sign that it found too"},
              {"misses", 0, unit::kLogOdds, "for another source's head, rest or accidental that it did not find"},
              {"missing_ledger", -4.5, unit::kLogOdds, "for each ledger line that a head lacks"},
              {"only_goals", false, "true: it posts nothing, and answers close calls with these weights"},
              {"answer.beams", 1.5, unit::kLogOdds, ""},
              {"answer.dots", 1, unit::kLogOdds, ""},
              {"answer.head", 1, unit::kLogOdds, ""},
              {"answer.accidental", 1, unit::kLogOdds, ""},
          }};
}

}  // namespace tafel::classical
