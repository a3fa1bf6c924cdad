#pragma once

#include <utility>

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Ties a note to the next of its pitch. With a strip as its focus it looks within that system; with the whole piece,
/// over the breaks between systems.
class TieFinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "ties";

  explicit TieFinder(Settings settings) : settings_(std::move(settings)) {}
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  Settings settings_;
};

}  // namespace tafel
