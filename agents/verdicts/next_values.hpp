#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/values.hpp"

namespace tafel {

/// Offers further values for a chord or rest when a person has refuted one.
class NextValues final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "next-values";

  explicit NextValues(const Settings& settings);
  Declaration declare() const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  ValueWeights weights_;
};

}  // namespace tafel
