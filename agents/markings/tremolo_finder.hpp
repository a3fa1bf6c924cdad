#pragma once

#include "agents/markings/mark_source.hpp"

namespace tafel {

/// Finds chords that are struck again and again: their stems are crossed by strokes.
class TremoloFinder final : public MarkSource {
 public:
  static constexpr std::string_view kName = "tremolos";

  using MarkSource::MarkSource;
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
