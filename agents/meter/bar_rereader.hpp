#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/rhythm/proposal.hpp"

namespace tafel {

/// Reads a bar that misses its meter again, with every rival value, weak rest and doubtful note in play.
class BarRereader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "bar-rereader";

  explicit BarRereader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  rhythm::Weights weights_;
  rhythm::Effort effort_;
};

}  // namespace tafel
