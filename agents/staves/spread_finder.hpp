#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Staves that stand in two columns, with none across the middle, are on two facing pages.
class SpreadFinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "spread-finder";

  explicit SpreadFinder(const Settings& settings) : clear_gutter_(settings.number("clear_gutter")) {}
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double clear_gutter_;
};

}  // namespace tafel
