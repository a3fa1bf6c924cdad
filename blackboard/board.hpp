#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "blackboard/board_state.hpp"
#include "blackboard/decision.hpp"
#include "blackboard/index.hpp"
#include "blackboard/knowledge_source.hpp"

namespace tafel {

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
  int size() const override { return static_cast<int>(entries_.size()); }
  const Hypothesis& get(HypothesisId id) const override { return entry(id).hypothesis; }
  std::vector<HypothesisId> find(std::string_view kind, const Region& region) const override;
  std::span<const HypothesisId> dependents(HypothesisId id) const override { return entry(id).dependents; }
  std::span<const HypothesisId> everyClaimant(const Claim& claim) const override { return index_.claimants(claim); }

  /// What it needs in order to stand: what it rests on and the subjects of its needed claims, but no goals. All have
  /// lower ids than it has.
  std::span<const HypothesisId> supports(HypothesisId id) const { return entry(id).supports; }
  /// Withdrawn ones too; goals have no rivals.
  std::span<const HypothesisId> everyRival(HypothesisId id) const { return entry(id).rivals; }
  /// Whether some source still posts it.
  bool held(HypothesisId id) const { return entry(id).holders > 0; }
  const std::deque<Decision>& decisions() const { return decisions_; }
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
  void beginRound(std::string_view source, int foci);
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
  Events& events() { return *events_; }

  HypothesisState stateOf(HypothesisId id) const;
  StatementState stateOf(std::string_view source, HypothesisId focus) const;
  /// All that are not blank.
  std::vector<StatementState> statements() const;

  /// Between these two calls the board notes the old state of whatever changes.
  void beginChanges();
  Checkpoint endChanges();
  /// Takes back all that happened since, history included, and causes no events. Later checkpoints go first.
  void rollBack(const Checkpoint& before);

  /// For loading a case: these take things as they were saved, hypotheses first, and cause no events.
  void restore(Hypothesis hypothesis, HypothesisState state);
  void restore(const StatementState& state);
  void restore(const Decision& decision);
  /// Replaces a payload with one that has the same fields, and the transient members that a case does not keep.
  void equip(HypothesisId id, std::shared_ptr<const Payload> payload);

 private:
  /// All that one source says about one focus.
  struct Statement {
    std::string_view source;
    HypothesisId focus;
    std::vector<HypothesisId> posted;   // sorted
    std::vector<HypothesisId> weighed;  // sorted
    std::vector<StatementState::Note> warnings;
    Duty duty;
  };
  using StatementKey = std::pair<HypothesisId, std::string_view>;
  struct Term {
    Statement* holder = nullptr;
    bool birth = false;
    std::string_view name;
    double log_odds = 0;
    HypothesisId because;

    Evidence spelledOut() const {
      return {std::string(name), log_odds, because, std::string(holder->source), holder->focus};
    }
    bool operator==(const Term&) const = default;
  };
  struct Entry {
    Hypothesis hypothesis;
    std::vector<HypothesisId> supports;
    std::vector<HypothesisId> dependents;
    std::vector<HypothesisId> rivals;
    std::vector<Term> terms;  // with the repeats that the hypothesis's evidence leaves out
    int holders = 0;
    bool judged = false;
    std::size_t digest = 0;  // of its fields; 0 until it is needed
  };
  /// A hypothesis as it was at the last publication.
  struct Before {
    bool live = false;
    Outcome outcome;
    Verdict verdict = Verdict::kNone;
    bool weighed = false;
  };
  struct Journal {
    int hypotheses = 0;
    int decisions = 0;
    std::map<HypothesisId, HypothesisState> states;
    std::map<StatementKey, StatementState> statements;
  };
  struct TextHash : std::hash<std::string_view> {
    using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name
  };
  using TermsByTarget = std::map<HypothesisId, std::vector<Term>>;

  const Entry& entry(HypothesisId id) const;
  Entry& entry(HypothesisId id) { return const_cast<Entry&>(std::as_const(*this).entry(id)); }
  std::string_view intern(std::string_view text);
  Statement& statement(std::string_view source, HypothesisId focus);
  Before& touch(HypothesisId id);
  void remember(HypothesisId id);
  void setState(Entry& target, HypothesisState state);
  void removeLast();
  void link(Hypothesis hypothesis);
  void locate(Hypothesis& hypothesis) const;
  void refreshLife(HypothesisId id);

  static bool saysTheSame(Entry& old, const std::string& fields, std::size_t digest);
  HypothesisId findOrAdd(Draft::Content& post, const std::string& fields, const Statement& by);
  TermsByTarget gatherTerms(const Proposals& proposals, const std::vector<HypothesisId>& ids, Statement& by);
  void replacePosts(Statement& by, std::vector<HypothesisId> posted, const TermsByTarget& terms);
  void replaceTerms(Statement& by, TermsByTarget terms, HypothesisId last_old);
  void recount(Entry& target, const Statement& by, bool newborn);

  std::deque<Entry> entries_;
  Index index_;
  std::unordered_set<std::string, TextHash, std::equal_to<>> strings_;
  std::map<StatementKey, Statement> statements_;
  std::optional<Journal> journal_;
  std::deque<Decision> decisions_;
  std::size_t published_decisions_ = 0;
  int round_ = 0;
  std::string_view round_source_;
  std::vector<HypothesisId> unsettled_;
  std::map<HypothesisId, Before> before_;
  std::unique_ptr<Events> events_;
};

}  // namespace tafel
