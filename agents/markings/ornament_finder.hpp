#pragma once

#include "agents/markings/mark_source.hpp"

namespace tafel {

/// Gives each trill, turn and mordent to a chord, and each fermata to a chord or rest.
class OrnamentFinder final : public MarkSource {
 public:
  static constexpr std::string_view kName = "ornaments";

  using MarkSource::MarkSource;
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
