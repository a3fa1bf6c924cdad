#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Looks beside a stemless head for a stem whose tip was missed. With none, the head is doubted.
class StemSeeker final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "stem-seeker";

  explicit StemSeeker(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double traced_;
  double no_stem_;
};

}  // namespace tafel
