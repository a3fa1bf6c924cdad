#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/values.hpp"

namespace tafel {

/// Posts the rival values of each chord and rest, from its heads, beams or flags, dots and size.
class ValueReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "values";

  explicit ValueReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  ValueWeights weights_;
};

}  // namespace tafel
