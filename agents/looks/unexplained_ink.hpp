#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// In a bar that does not add up, a faint head or rest is likelier real if nothing else accounts for its ink.
class UnexplainedInk final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "unexplained-ink";

  explicit UnexplainedInk(const Settings& settings);
  Declaration declare() const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double doubtful_;
  double unexplained_;
  double explained_;
};

}  // namespace tafel
