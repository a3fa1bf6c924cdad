#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/text/lexicon.hpp"

namespace tafel {

/// Musical terms near a staff are meant for the player. What the lexicon does not know is dropped, unless it is
/// clearly legible and stands among terms.
class InstructionReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "instructions";

  struct Weights {
    Ramp known;
    Ramp other_words;
    Ramp far_from_staff;
    double metronome;
    double footnote;
    double imprint;
  };

  explicit InstructionReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
  text::Lexicon lexicon_;
};

}  // namespace tafel
