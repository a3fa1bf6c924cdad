#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/theory/duration.hpp"

namespace tafel {

/// Keeps an asserted or hinted meter in force until the next time signature or assertion.
class StatedMeters final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "stated-meters";

  explicit StatedMeters(const Settings& settings);
  Declaration declare() const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  std::optional<Meter> hint_;
};

}  // namespace tafel
