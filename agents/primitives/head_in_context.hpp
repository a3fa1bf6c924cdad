#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Doubts a head that is another sign's ink, or that floats above the staff as a metronome mark's does.
class HeadInContext final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "head-in-context";

  explicit HeadInContext(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double inside_sign_;
  double no_ledger_lines_;
};

}  // namespace tafel
