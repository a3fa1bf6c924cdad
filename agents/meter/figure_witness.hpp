#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/rhythm/weights.hpp"

namespace tafel {

/// Weighs the readings of a questioned bar by how like they are to the bars around it.
class FigureWitness final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "same-figure";

  explicit FigureWitness(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  rhythm::Weights weights_;
};

}  // namespace tafel
