#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Finds octave lines: dashes that start at a figure 8, or carry on from the system before. Dashes after a word have no
/// figure, and a neighbouring system's line is nearer to that system.
class OctaveLineFinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "octave-lines";

  struct Weights {
    double figure;
    double no_figure;
    double continued;
    double no_dashes;
    double each_space_of_dashes;
    double one_chord;
    double long_line;
    double nearness;
    double unusual_side;
    double needless;
  };

  explicit OctaveLineFinder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel
