#pragma once

#include "agents/staves/groupings.hpp"
#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Gives every staff a role: a place in a system, or one beside the music. Close calls are posted as rivals.
class SystemGrouper final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "system-grouper";

  explicit SystemGrouper(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  GroupingWeights weights_;
  double aside_;
};

}  // namespace tafel
