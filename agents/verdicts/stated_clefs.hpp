#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Puts an asserted clef on its staff. One that corrects the opening of a system also corrects the next systems, as
/// long as they were misread in the same way and no other clef comes between.
class StatedClefs final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "stated-clefs";

  Declaration declare() const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
