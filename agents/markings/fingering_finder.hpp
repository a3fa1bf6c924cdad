#pragma once

#include "agents/markings/mark_source.hpp"

namespace tafel {

/// Gives the figures 1 to 5 to heads, unless they count the notes of a tuplet.
class FingeringFinder final : public MarkSource {
 public:
  static constexpr std::string_view kName = "fingering";

  using MarkSource::MarkSource;
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
