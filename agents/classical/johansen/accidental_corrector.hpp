#pragma once

#include "blackboard/knowledge_source.hpp"

namespace tafel {

/// Johansen's musical rules. A key signature has one kind of sign in a fixed pattern, and any other accidental is at
/// the height of the note after it. A sign that breaks a rule gets a rival that keeps it.
class AccidentalCorrector final : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "johansen-rules";

  explicit AccidentalCorrector(const Settings& settings) : breaks_rule_(settings.number("breaks_rule")) {}
  Declaration declare() const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double breaks_rule_;
};

}  // namespace tafel
