#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Follows a headless stem to its root. A weak head there is revived; with none, the stem is doubted.
class HeadSeeker final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "head-seeker";

  explicit HeadSeeker(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double at_stem_root_;
  double no_head_;
};

}  // namespace tafel
