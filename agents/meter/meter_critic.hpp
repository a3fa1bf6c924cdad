#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Questions a bar whose reading is too short, too long, or adds up only by force.
class MeterCritic final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "meter-critic";

  explicit MeterCritic(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  double strain_;
};

}  // namespace tafel
