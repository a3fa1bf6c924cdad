#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/rhythm/weights.hpp"

namespace tafel {

/// Says which lengths a bar's symbols could make up, before any meter is known.
class BarMeasurer final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "bar-lengths";

  explicit BarMeasurer(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  rhythm::Weights weights_;
  int width_;
};

}  // namespace tafel
