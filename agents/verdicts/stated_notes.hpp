#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Vouches for the chords and rests that are built on pinned signs, and gives them their asserted values.
class StatedNotes final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "stated-notes";

  Declaration declare() const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
