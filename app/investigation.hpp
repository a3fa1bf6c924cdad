#pragma once

#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "agents/catalog.hpp"
#include "app/assertion.hpp"
#include "app/report/bars.hpp"
#include "blackboard/case_file.hpp"
#include "knowledge/score/score.hpp"

namespace tafel {

/// A verdict that cannot be given, such as one that contradicts an earlier one, or an undo with nothing to undo.
class VerdictRefused : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A verdict that has been given.
struct GivenVerdict {
  int number = 0;           // from 1, in the order in which they were given
  std::string act;          // "pin", "refute" or "assert"
  HypothesisId hypothesis;  // what was pinned or refuted, or what the assertion posted
  std::string text;         // "pin #812 (dotted eighth) in bar 12"
};

/// A bar whose music is not what it was.
struct ChangedBar {
  int number = 0;                    // now; 0 if it is gone
  int number_before = 0;             // 0 if it is new
  std::vector<std::string> changes;  // "staff 1, beat 2: C5 eighth is now C#5 eighth"
};

/// What a verdict, an undo or a redo led to.
struct Consequences {
  GivenVerdict verdict;
  std::vector<ChangedBar> bars;
};

/// An open case on which a person gives verdicts. Each one is in the file, whole, when its call returns; a call that
/// throws leaves the case as it was. If another process has changed the file meanwhile, it is loaded anew first.
///
/// The calls throw UsageError for a request that names no such hypothesis, bar or value; VerdictRefused; and CaseError.
/// Any call that is not const ends the life of all references into the board, the score and the bars. Threads may
/// share the const calls, but the others must run alone.
class Investigation {
 public:
  /// With 0 threads, one for each core. The sources are made at the first verdict, from the case's own profile.
  explicit Investigation(const std::filesystem::path& file, int threads = 0, const Catalog& catalog = builtInSources());
  Investigation(Investigation&&) noexcept;
  Investigation& operator=(Investigation&&) noexcept;
  ~Investigation();

  const Board& board() const;
  const CaseNotes& notes() const;
  const Score& score() const;
  const Bars& bars() const;
  /// Those that stand, the oldest first.
  std::vector<GivenVerdict> verdicts() const;
  /// Those that `redo` would give again, the next first. A new verdict drops them.
  std::vector<GivenVerdict> undone() const;

  Consequences pin(HypothesisId id);
  Consequences refute(HypothesisId id);
  Consequences assertThat(const Assertion& assertion);
  Consequences undo();
  Consequences redo();

  /// Loads the case anew if another process has changed it, and says whether it did.
  bool refresh();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// What lies at a spot of a page, the smallest first; withdrawn hypotheses and frames are left out.
std::vector<HypothesisId> hypothesesAt(const BoardView& board, const Spot& spot);

}  // namespace tafel
