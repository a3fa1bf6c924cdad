#pragma once

#include "agents/looks/question.hpp"

namespace tafel {

/// One engraver's punches look alike, so the page's sure symbols are templates for its doubtful ones.
class OwnTemplates final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "own-templates";

  explicit OwnTemplates(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  MatterWeights weights_;
  double sure_;
  double vouched_;
};

}  // namespace tafel
