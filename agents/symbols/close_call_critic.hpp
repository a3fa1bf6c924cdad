#pragma once

#include "agents/symbols/question.hpp"

namespace tafel {

/// Asks for a second look wherever a runner-up is near, and more readily in a bar that does not add up.
class CloseCallCritic final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "close-call-critic";

  explicit CloseCallCritic(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  MatterWeights margins_;
  double wider_in_strained_bar_;
  double settled_;
  int most_in_system_;
};

}  // namespace tafel
