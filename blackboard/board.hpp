#pragma once

#include <deque>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "blackboard/board_state.hpp"
#include "blackboard/decision.hpp"
#include "blackboard/knowledge_source.hpp"

namespace tafel {

struct BoardStore;
struct Events;

/// The blackboard. It keeps who holds which hypothesis and which evidence, and the history of both; it does not
/// choose among rivals. Any number of threads may read it while none writes.
class Board final : public BoardView {
 public:
  Board();
  Board(Board&&) noexcept;
  Board& operator=(Board&&) noexcept;
  ~Board() override;

  using BoardView::get;
  int size() const override;
  const Hypothesis& get(HypothesisId id) const override;
  std::vector<HypothesisId> find(std::string_view kind, const Region& region) const override;
  std::span<const HypothesisId> dependents(HypothesisId id) const override;
  std::span<const HypothesisId> everyClaimant(const Claim& claim) const override;

  /// What it needs in order to stand: what it rests on and the subjects of its needed claims, but no goals. All have
  /// lower ids than it has.
  std::span<const HypothesisId> supports(HypothesisId id) const;
  /// Withdrawn ones too; goals have no rivals.
  std::span<const HypothesisId> everyRival(HypothesisId id) const;
  /// Whether some source still posts it.
  bool held(HypothesisId id) const;
  /// A loaded case spells out its history at the first call; `decisionCount` does not need that.
  const std::deque<Decision>& decisions() const;
  int decisionCount() const;
  /// Those that stand, by page.
  std::vector<Warning> warnings() const;

  /// Replaces what `source` said about `focus`, and returns the id of each post. Throws std::invalid_argument, with
  /// the board unchanged, if the proposals name unknown ids, rest on each other in a circle or are not finite.
  std::vector<HypothesisId> commit(std::string_view source, HypothesisId focus, Proposals proposals);
  /// Adds a warning to what the source said about the focus, until its next commit there.
  void warn(std::string_view source, HypothesisId focus, int page, std::string text);
  /// A person's word. A pin also holds the hypothesis and what it rests on, so that their sources cannot withdraw
  /// them; but only those with a claim, which keeps a successor from standing beside them. A refutation passes to
  /// whatever is posted later to say the same on other grounds.
  void setVerdict(HypothesisId id, Verdict verdict);
  /// `reason` says why it is this source's turn.
  void beginRound(std::string_view source, int foci, std::string_view reason = {});
  /// Appends to the history, in the current round.
  void record(Decision decision);

  /// For the controller. The duties on a focus come with their sources' names.
  Duty duty(std::string_view source, HypothesisId focus) const;
  std::vector<std::pair<std::string_view, Duty>> duties(HypothesisId focus) const;
  void setDuty(std::string_view source, HypothesisId focus, Duty duty);

  /// For the choice among rivals: the hypotheses whose belief, life or verdict changed since the last call.
  std::vector<HypothesisId> takeUnsettled();
  void setOutcome(HypothesisId id, const Outcome& outcome);

  /// Emits the events for all that happened since the last call.
  void publish();
  Events& events();

  HypothesisState stateOf(HypothesisId id) const;
  StatementState stateOf(std::string_view source, HypothesisId focus) const;
  /// All that are not blank.
  std::vector<StatementState> statements() const;

  /// Between these two calls the board notes the old state of whatever changes.
  void beginChanges();
  Checkpoint endChanges();
  /// Takes back all that happened since, history included, and causes no events. Later checkpoints go first.
  void rollBack(const Checkpoint& before);

  /// Replaces a payload with one that has the same fields, and the transient members that a case does not keep.
  void equip(HypothesisId id, std::shared_ptr<const Payload> payload);

  /// For the blackboard's own files, which alone know the type.
  BoardStore& store() { return *store_; }
  const BoardStore& store() const { return *store_; }

 private:
  std::unique_ptr<BoardStore> store_;
};

}  // namespace tafel
