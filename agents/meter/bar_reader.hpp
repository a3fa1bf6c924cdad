#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/rhythm/proposal.hpp"

namespace tafel {

/// Reads each bar's rhythm from the first choice for every symbol. Clean bars settle here.
class BarReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "bar-reader";

  explicit BarReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  rhythm::Weights weights_;
  rhythm::Effort effort_;
};

}  // namespace tafel
