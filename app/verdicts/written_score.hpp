#pragma once

#include <map>
#include <optional>

#include "blackboard/board_view.hpp"
#include "knowledge/score/score.hpp"

namespace tafel {

/// Tells whether the score that a board gives shows what a hypothesis says. The score is made at the first question
/// that needs it, so the board must not change while this lives.
class WrittenScore {
 public:
  explicit WrittenScore(const BoardView& board) : board_(board) {}

  /// For an accepted hypothesis. True of ink that only serves as evidence, such as a dot or a curve.
  bool shows(const Hypothesis& accepted);

 private:
  void make();
  /// These are null for what is not in the score.
  const score::Measure* measure(HypothesisId bar);
  const score::Event* event(HypothesisId symbol);
  const score::Note* note(HypothesisId head);
  /// The bar in which a signature at `x` takes effect.
  const score::Measure* measureFrom(HypothesisId strip, double x);

  std::optional<bool> showsNotes(const Hypothesis& accepted);
  std::optional<bool> showsMark(const Hypothesis& accepted);
  std::optional<bool> showsForm(const Hypothesis& accepted);
  bool showsTie(const Hypothesis& accepted);
  bool showsBarLine(const Hypothesis& accepted);

  const BoardView& board_;
  std::optional<Score> score_;
  std::map<std::int64_t, const score::Measure*> measures_;
  std::map<std::int64_t, const score::Event*> events_;
  std::multimap<std::int64_t, const score::Note*> notes_;
};

}  // namespace tafel
