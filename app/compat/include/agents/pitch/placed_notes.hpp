#pragma once

#include "knowledge/placed_notes.hpp"

namespace tafel {

inline double heeded(const Hypothesis& hypothesis, double belief) { return beliefOrVerdict(hypothesis, belief); }

}  // namespace tafel
