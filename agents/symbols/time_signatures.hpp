#pragma once

#include <vector>

#include "blackboard/knowledge_source.hpp"
#include "knowledge/theory/duration.hpp"

namespace tafel {

/// Reads the figures that stand above each other on a system's staves as a time signature. Every meter that they might
/// spell is a rival, so that the bars' lengths can settle a blotted figure.
class TimeSignatureReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "time-signatures";

  struct KnownMeter {
    Meter meter;
    double prior = 0;
  };
  struct Weights {
    double figure;
    double surest_figure;
    double missing_figure;
    double opens_piece;
    double after_notes;
    double surest;
    double weakest;
    double furthest_rival;
  };

  explicit TimeSignatureReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
  std::vector<KnownMeter> meters_;
};

}  // namespace tafel
