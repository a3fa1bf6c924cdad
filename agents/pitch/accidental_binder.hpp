#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Pairs accidentals with heads. A sign has one head and a head one sign, so pairs are rivals; a head that sees a sign
/// before it can revive a weak one, or choose among its kinds.
class AccidentalBinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "accidentals";

  struct Weights {
    double same_height;
    double height_spread;
    double slack;
    double clear_sign;
    double seen_from_head;
    double no_sign;
  };

  explicit AccidentalBinder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel
