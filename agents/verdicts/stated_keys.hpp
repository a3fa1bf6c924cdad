#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/theory/pitch.hpp"

namespace tafel {

/// Keeps an asserted or hinted key in force until the signatures change, or the next assertion.
class StatedKeys final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "stated-keys";

  explicit StatedKeys(const Settings& settings);
  Declaration declare() const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  std::optional<Key> hint_;
};

}  // namespace tafel
