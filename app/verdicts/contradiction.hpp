#pragma once

#include <span>

#include "app/verdicts/written_score.hpp"
#include "blackboard/case_file.hpp"

namespace tafel {

/// What shows that a verdict has no effect: a hypothesis that should be accepted or written and is not, a reading that
/// leaves out a pinned note, or a winner that says what was refuted. Null if the verdict holds.
HypothesisId breachOf(const Board& board, const VerdictRecord& verdict);
/// For several verdicts on one state of the board, which then share its score.
HypothesisId breachOf(const Board& board, const VerdictRecord& verdict, WrittenScore& written);

/// The live rivals that say the same on other grounds.
std::vector<HypothesisId> twinsOf(const BoardView& board, const Hypothesis& hypothesis);

/// The first of the verdicts that brings a breach about; null if none does.
const VerdictRecord* causeOf(const Board& board, HypothesisId breach, std::span<const VerdictRecord> verdicts);

/// Whether the verdict is about this hypothesis, or refutes one that it has succeeded.
bool rulesOn(const Board& board, const VerdictRecord& verdict, HypothesisId id);

}  // namespace tafel
