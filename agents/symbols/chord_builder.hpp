#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Puts heads on stems. A head may be on two, one up and one down; heads with none stack into chords of their own.
class ChordBuilder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "chords";

  explicit ChordBuilder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

  struct Weights {
    double joined, gap, length, other_side, off_edge, tip_share, head_share, no_stem;
  };

 private:
  Weights weights_;
};

}  // namespace tafel
