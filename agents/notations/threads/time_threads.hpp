#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Links the events of a system along each staff, and its chords and rests down through the staves.
class TimeThreads final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "time-threads";

  explicit TimeThreads(const Settings& settings) : tolerance_(settings.number("tolerance")) {}
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double tolerance_;
};

}  // namespace tafel
