#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// The bar-repeat sign is rare, so the detector is unsure of it. In a bar that seems empty, the ink shows it plainly.
class SlashFinder final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "slashes";

  explicit SlashFinder(const Settings& settings) : traced_(settings.number("traced")) {}
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double traced_;
};

}  // namespace tafel
