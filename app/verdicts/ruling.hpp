#pragma once

#include <string>
#include <vector>

#include "app/assertion.hpp"
#include "app/report/bars.hpp"
#include "blackboard/proposals.hpp"

namespace tafel {

/// What a person asks for. A pin or a refutation uses only the assertion's id.
struct VerdictRequest {
  std::string act;  // "pin", "refute" or "assert"
  Assertion assertion;

  template <class V>
  void fields(V& v) {
    v("act", act);
    assertion.fields(v);
  }
};

/// What a request does to the board.
struct Ruling {
  std::string text;
  Verdict verdict = Verdict::kPinned;
  Proposals posts{};                     // each has a claim, so that a pin can hold it
  std::vector<HypothesisId> subjects{};  // the chief one first; those of the posts are provisional
};

/// Throws UsageError.
Ruling rulingOn(const BoardView& board, const Bars& bars, const VerdictRequest& request);

/// Throws UsageError if the board has no such hypothesis.
const Hypothesis& hypothesisNumbered(const BoardView& board, HypothesisId id);

}  // namespace tafel
