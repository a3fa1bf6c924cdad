#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/classical/doremidi/decision_tree.hpp"

namespace tafel {

/// Cuts a bar unit's symbols out with puzzle trees, and lists what each may be by its width and height.
class SymbolLabeller final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "decision-tree";

  explicit SymbolLabeller(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  doremidi::DecisionTree tree_;
  double line_margin_;
};

}  // namespace tafel
