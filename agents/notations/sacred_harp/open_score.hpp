#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Gives each staff to a voice of its own: treble, alto if there are four, tenor and bass.
class OpenScore final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "open-score";

  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
