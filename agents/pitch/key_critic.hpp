#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Raises a goal for each staff whose signature differs from the key that the other staves and systems give.
class KeyCritic final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "key-critic";

  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
