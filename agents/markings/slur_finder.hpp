#pragma once

#include "agents/markings/mark_source.hpp"

namespace tafel {

/// Finds the chords at the ends of each curve, and follows a curve that runs off its system into the next.
class SlurFinder final : public MarkSource {
 public:
  static constexpr std::string_view kName = "slurs";

  using MarkSource::MarkSource;
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
};

}  // namespace tafel
