#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/networks/detector.hpp"

namespace tafel {

/// Runs the learned detector on a strip. Weak detections are posted too, so that other agents can revive them.
class SymbolDetector final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "detector";

  explicit SymbolDetector(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Detector detector_;
  double weakest_peak_;
  double weakest_belief_;
};

}  // namespace tafel
