#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Follows the clef, and the flat that may go with it, through the piece.
class ChantClefs final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "chant-clefs";

  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
