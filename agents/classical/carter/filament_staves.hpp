#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/classical/carter/stave_finding.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

/// Finds a page's staves among the filaments of its line adjacency graph.
class FilamentStaves final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "carter-staves";

  explicit FilamentStaves(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  carter::StaveRules rules_;
  Ramp shown_;
  Ramp length_;
};

}  // namespace tafel
