#pragma once

#include "agents/symbols/question.hpp"

namespace tafel {

/// Music repeats: a staff's bar with the same steps and stems as another is a witness for that one's close calls.
class SamePassage final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "same-passage";

  explicit SamePassage(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  MatterWeights weights_;
  double sure_;
  double vouched_;
};

}  // namespace tafel
