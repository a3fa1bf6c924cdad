#pragma once

#include "agents/markings/mark_source.hpp"

namespace tafel {

/// Says when each p, f and sf takes effect.
class DynamicFinder final : public MarkSource {
 public:
  static constexpr std::string_view kName = "dynamics";

  using MarkSource::MarkSource;
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
