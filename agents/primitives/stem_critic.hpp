#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Asks after every stem that has no head, and every head that needs a stem and has none.
class StemCritic final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "stem-critic";

  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
