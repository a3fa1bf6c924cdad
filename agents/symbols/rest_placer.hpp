#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Gives each rest sign its staff, and doubts one that lies far from any.
class RestPlacer final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "rests";

  explicit RestPlacer(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double sign_share_;
  double far_from_staff_;
};

}  // namespace tafel
