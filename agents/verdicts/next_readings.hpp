#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/rhythm/proposal.hpp"

namespace tafel {

/// Offers further readings of a bar when a person has refuted one.
class NextReadings final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "next-readings";

  explicit NextReadings(const Settings& settings);
  Declaration declare() const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  rhythm::Weights weights_;
  rhythm::Effort effort_;
};

}  // namespace tafel
