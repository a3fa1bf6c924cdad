#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

/// A bracket that begins at a bar line is a first ending if it leads to a repeat sign, and a later one if it follows
/// one.
class EndingReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "endings";

  struct Weights {
    double prior;
    Ramp hook_at_bar_line;
    double at_repeat;
    double figure;
    double partner;
  };

  explicit EndingReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel
