#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/classical/carter/beaming.hpp"

namespace tafel {

/// Answers a close call on a stem's beams as Carter counts them: by their overall thickness, which blur and beams that
/// have run together do not change.
class BeamGauge final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "beam-thickness";

  explicit BeamGauge(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  carter::BeamingRules rules_;
  double weight_;
};

}  // namespace tafel
