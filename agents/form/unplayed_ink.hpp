#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// What looks like a note or a rest is none where the ink is a long rest, a bar-repeat sign, a word or an ossia.
class UnplayedInk final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "unplayed-ink";

  struct Weights {
    double in_sign;
    double on_ossia;
    double in_words;
    double in_metronome_mark;
  };

  explicit UnplayedInk(const Settings& settings);
  Declaration declare() const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel
