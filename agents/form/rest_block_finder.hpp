#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

/// A long rest is a solid oblong in the middle of a staff, with no notes at it.
class RestBlockFinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "rest-blocks";

  struct Weights {
    Ramp solid;
  };

  explicit RestBlockFinder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel
