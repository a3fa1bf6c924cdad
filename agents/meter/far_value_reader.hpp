#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/values.hpp"

namespace tafel {

/// For a bar that misses its meter, posts the values that were too unlikely to post at first.
class FarValueReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "far-values";

  explicit FarValueReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  ValueWeights weights_;
};

}  // namespace tafel
