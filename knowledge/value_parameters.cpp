#include "knowledge/value_parameters.hpp"

namespace tafel {

ParameterTable valueParameters() {
  return {"values",
          {
              {"shape", 1.24, unit::kFactor, "Scales the detector's score for the shape of a head or rest."},
              {"beams", 1.19, unit::kFactor, "Scales the detector's score for the number of beams or flags."},
              {"dots", 0.9, unit::kFactor, "Scales the detector's score for the number of dots."},
              {"size", 1.57, unit::kFactor, "Scales the detector's odds that a note is printed small."},
              {"dot_sign", 1.13, unit::kFactor, "Scales the belief in a dot beside the note."},
              {"no_dot_sign", -2.05, unit::kLogOdds, "A dotted value has no dot beside it."},
              {"shared_head", -1, unit::kLogOdds, "A head that two voices share does not show this voice's value."},
              {"small_in_time", -0.02, unit::kLogOdds,
               "A small note takes time; this only breaks the tie with a grace note, since the bar decides."},
          }};
}

}  // namespace tafel
