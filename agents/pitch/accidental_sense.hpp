#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Mild musical evidence on accidentals, enough to choose between kinds that look alike and never to overrule clear
/// ink.
class AccidentalSense final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "accidental-sense";

  struct Weights {
    double changes_nothing;
    double only_cautions;
    double each_fifth_away;
  };

  explicit AccidentalSense(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel
