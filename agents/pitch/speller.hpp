#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Gives each placed head its sounding pitch. The rivals lie below it, among positions, clefs, keys and accidentals.
class Speller final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "spelling";

  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
};

}  // namespace tafel
