#pragma once

#include "agents/markings/mark_source.hpp"

namespace tafel {

/// Says when each wedge begins and ends, and follows one that runs off its system into the next.
class HairpinFinder final : public MarkSource {
 public:
  static constexpr std::string_view kName = "hairpins";

  using MarkSource::MarkSource;
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
};

}  // namespace tafel
