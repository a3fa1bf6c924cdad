#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Walks a staff's thread with its clef and accidentals. A flat lasts until a natural, a division or the staff's end.
class ChantPitches final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "chant-pitches";

  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
