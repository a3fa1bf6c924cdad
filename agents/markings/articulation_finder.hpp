#pragma once

#include "agents/markings/mark_source.hpp"

namespace tafel {

/// Gives each staccato dot, wedge, accent and tenuto to the chord that it stands over or under.
class ArticulationFinder final : public MarkSource {
 public:
  static constexpr std::string_view kName = "articulations";

  using MarkSource::MarkSource;
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
