#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Puts each head of an accepted chord on a step. Near the staff its height decides; far from it, where plates space
/// ledger lines unevenly, their count and whether one crosses the head.
class HeadPlacer final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "head-positions";

  struct Weights {
    double height_spread;
    double ledger_spread;
    double parity;
    double ledgers;
    double other_staff;
    double step_taken;
  };

  explicit HeadPlacer(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel
