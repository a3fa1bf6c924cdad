#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Cuts a staff's thread into bars at its divisions, and lets the notes follow one another.
class PhraseReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "phrases";

  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
