#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Cuts a system into bars at its bar lines. A stretch that holds only signatures, or nothing, belongs to the next bar.
class BarCutter final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "bars";

  explicit BarCutter(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double between_lines_;
  double narrowest_empty_;
};

}  // namespace tafel
