#pragma once

#include "knowledge/score/score.hpp"
#include "knowledge/score/staff_plan.hpp"
#include "knowledge/vocabulary/text.hpp"

namespace tafel {

/// Adds the accepted instructions, lyrics and titles of movements to measures and events that name their hypotheses.
void addWords(const BoardView& board, const StaffPlan& plan, score::Part& part);

/// Empty if the strip has none.
std::string headingAbove(const BoardView& board, HypothesisId strip, HeadingKind kind);

}  // namespace tafel
