#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// A stem has one end. Where a worn stem seems to end and yet points on to a beam, the first end is only a break.
class TipInContext final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "tip-in-context";

  explicit TipInContext(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double stem_goes_on_;
  double stem_points_here_;
};

}  // namespace tafel
