#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"

namespace tafel {

/// A row of syllables under a singer's staff, each beneath a note, is sung.
class LyricsReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "lyrics";

  struct Weights {
    Ramp syllables;
    Ramp under_notes;
    Ramp far_from_staff;
    Ramp clear;
  };

  explicit LyricsReader(const Settings& settings);
  Declaration declare() const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

}  // namespace tafel
