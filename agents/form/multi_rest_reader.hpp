#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

/// A bar with no notes, the sign of a long rest on its staves and a number above, stands for so many bars.
class MultiRestReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "multi-bar-rests";

  struct Weights {
    double prior;
    Ramp blocks;
    Ramp figure;
    double note;
  };

  explicit MultiRestReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel
