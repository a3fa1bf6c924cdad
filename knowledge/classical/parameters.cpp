#include "knowledge/classical/parameters.hpp"

namespace tafel::classical {

ParameterTable sharedParameters() {
  return {
      "classical",
      {
          {"trust", 1, unit::kFactor.from(0), "Scales the odds of its findings."},
          {"doubt", 0, unit::kLogOdds, "Is added to each sign that it posts."},
          {"stem_doubt", 0, unit::kLogOdds, "Is added to each stem that it posts, as well."},
          {"agrees", 1, unit::kLogOdds, "Speaks for another source's sign that it found too."},
          {"misses", 0, unit::kLogOdds, "Is added to another source's head, rest or accidental that it did not find."},
          {"missing_ledger", -4.5, unit::kLogOdds, "Counts against a head for each ledger line that it lacks."},
          {"only_goals", false, "If true, it posts nothing, and only answers close calls."},
          {"answer.beams", 1.5, unit::kLogOdds, "The weight of its answer to a close call about the beams."},
          {"answer.dots", 1, unit::kLogOdds, "The weight of its answer to a close call about the dots."},
          {"answer.head", 1, unit::kLogOdds, "The weight of its answer to a close call about the head."},
          {"answer.accidental", 1, unit::kLogOdds, "The weight of its answer to a close call about the accidental."},
      }};
}

}  // namespace tafel::classical
