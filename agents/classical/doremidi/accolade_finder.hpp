#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Groups the staves that a bracket joins into accolades, which are Tafel's systems.
class AccoladeFinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "accolades";

  explicit AccoladeFinder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double reach_;
  double bracket_;
};

}  // namespace tafel
