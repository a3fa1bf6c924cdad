#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Of the rival shapes and steps of a head, prefers those where the shape is the one that the key gives to the step.
class DegreeWitness final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "shape-degrees";

  explicit DegreeWitness(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double fits_;
  double misfits_;
};

}  // namespace tafel
