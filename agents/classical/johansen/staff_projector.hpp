#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Johansen's preprocessing: Otsu's threshold, a rotation by the staves' corners, and the rows on which a projection
/// and an opening agree.
class StaffProjector final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "johansen-staves";

  explicit StaffProjector(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double bias_, corner_, line_, cut_;
  int bands_;
};

}  // namespace tafel
