#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Marks the ink under a staff that is no neume as text, which is otherwise the detector's work.
class WordBand final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "word-band";

  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
