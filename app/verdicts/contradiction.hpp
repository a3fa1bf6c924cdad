#pragma once

#include <span>

#include "blackboard/case_file.hpp"

namespace tafel {

/// What shows that a verdict has no effect: a hypothesis that should be accepted and is not, or a reading that leaves
/// out a pinned note. Null if the verdict holds.
HypothesisId breachOf(const Board& board, const VerdictRecord& verdict);

/// The first of the verdicts that brings a breach about; null if none does.
const VerdictRecord* causeOf(const Board& board, HypothesisId breach, std::span<const VerdictRecord> verdicts);

/// Whether the verdict is about this hypothesis, or refutes one that it has succeeded.
bool rulesOn(const Board& board, const VerdictRecord& verdict, HypothesisId id);

}  // namespace tafel
