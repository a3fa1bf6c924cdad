#pragma once

#include "agents/markings/mark_source.hpp"

namespace tafel {

/// Spreads the chords that stand just after a wavy line.
class ArpeggioFinder final : public MarkSource {
 public:
  static constexpr std::string_view kName = "arpeggios";

  using MarkSource::MarkSource;
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
