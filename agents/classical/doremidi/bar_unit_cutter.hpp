#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Deletes an accolade's bar lines, which leaves its bar units.
class BarUnitCutter final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "bar-units";

  explicit BarUnitCutter(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double unbroken_;
  double narrowest_;
};

}  // namespace tafel
