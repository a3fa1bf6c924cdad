#pragma once

// The hypotheses that follow from a verdict get their ids anew when it is redone, and other ids if another version of
// Tafel gave it first. A later verdict on one of them must find it again.

#include <string>

#include "app/verdicts/ruling.hpp"
#include "blackboard/case_file.hpp"

namespace tafel {

/// A request as a case keeps it once it is undone.
struct UndoneRequest {
  VerdictRequest request;
  std::string fingerprint{};  ///< of the hypothesis that it names, if a verdict has led to that; else empty

  template <class V>
  void fields(V& v) {
    request.fields(v);
    v("fingerprint", fingerprint);
  }
};

/// What a hypothesis says and where, whatever the ids above `last_read` are. That is the last id from before any
/// verdict.
std::string fingerprintOf(const BoardView& board, HypothesisId id, HypothesisId last_read);

/// The request with the id that its hypothesis has now. Throws VerdictRefused if that cannot be told.
VerdictRequest renumbered(const BoardView& board, const Bars& bars, const UndoneRequest& undone,
                          const std::string& text, HypothesisId last_read);

}  // namespace tafel
