#include "knowledge/value_parameters.hpp"

namespace tafel {

ParameterTable valueParameters() {
  return {"values",
          {
              {"shape", 1.24, unit::kLogOdds, "these four scale the detector's scores"},
              {"beams", 1.19, unit::kLogOdds, ""},
              {"dots", 0.9, unit::kLogOdds, ""},
              {"size", 1.57, unit::kLogOdds, ""},
              {"dot_sign", 1.13, unit::kLogOdds, "scales the belief in a dot beside it"},
              {"no_dot_sign", -2.05, unit::kLogOdds, ""},
              {"shared_head", -1, unit::kLogOdds, "a value that a head shared with another voice does not show"},
              {"small_in_time", -0.02, unit::kLogOdds, "only breaks the tie with a grace note: the bar decides"},
          }};
}

}  // namespace tafel
