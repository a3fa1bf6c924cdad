#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Turns the detector's masks into curves, wedges and wavy lines.
class LineTracer final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "lines";

  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

}  // namespace tafel
