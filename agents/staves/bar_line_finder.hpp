#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

/// A bar line stands on every staff at once, runs through the gaps between them, and carries no head.
class BarLineFinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "bar-lines";

  struct Weights {
    Ramp stroke;
    Ramp fills_staves;
    Ramp crosses_gap;
    Ramp overshoots;
    double head_on_it;
    double ends_staves;
    double heavy;
    double repeat_dots;
    double weakest;
  };

  explicit BarLineFinder(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel
