#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Makes a strip of each accepted system.
class Straightener final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "straightener";

  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
