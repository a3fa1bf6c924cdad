#pragma once

#include "blackboard/knowledge_source.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/text/lexicon.hpp"

namespace tafel {

/// Segno and coda signs, and the words that send the player to them, to the start or home. They come in pairs, and
/// stand at bar lines.
class JumpReader final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "jumps";

  struct Weights {
    double words;
    Ramp sign;
    double answered;
    double lone_coda;
    Ramp at_bar_line;
    double not_above;
    double double_bar;
  };

  explicit JumpReader(const Settings& settings);
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
  text::Lexicon lexicon_;
};

}  // namespace tafel
