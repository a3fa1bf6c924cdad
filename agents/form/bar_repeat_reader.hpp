#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

/// A slash between two dots, alone in the middle of a bar, repeats the bar before on its staff.
class BarRepeatReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "bar-repeats";

  struct Weights {
    Ramp sign;
    double alone;
    double note;
    Ramp off_centre;
  };

  explicit BarRepeatReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel
