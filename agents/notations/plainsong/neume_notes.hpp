#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Makes notes of the grammar's neumes: a head on a step for each leaf whose part is called `note...`.
class NeumeNotes final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "neume-notes";

  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
