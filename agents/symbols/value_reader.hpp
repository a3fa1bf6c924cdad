#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Posts the rival values of each chord and rest, from its heads, beams or flags, dots and size.
class ValueReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "values";

  explicit ValueReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

  struct Weights {
    double shape, beams, dots, dot_sign, no_dot_sign, size, shared_head, small_in_time, margin;
  };

 private:
  Weights weights_;
};

}  // namespace tafel
