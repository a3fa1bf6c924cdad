#pragma once

#include "agents/markings/mark_source.hpp"

namespace tafel {

/// Beams between two hollow chords make them alternate. Each is printed with the value of the pair, so this is found
/// before the bar is read.
class TremoloPairer final : public MarkSource {
 public:
  static constexpr std::string_view kName = "tremolo-pairs";

  using MarkSource::MarkSource;
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
