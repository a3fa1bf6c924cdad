// How a board gives its state as plain data, and takes it back.

#include "blackboard/board_state.hpp"

#include <algorithm>
#include <stdexcept>

#include "blackboard/board.hpp"

namespace tafel {

HypothesisState Board::stateOf(HypothesisId id) const {
  const Hypothesis& now = get(id);
  HypothesisState state{id, {}, now.belief, now.urgency, now.verdict, now.live, now.outcome};
  auto shown = now.evidence.begin();
  for (const Term& term : entry(id).terms) {
    Evidence evidence = term.spelledOut();
    const bool counted = shown != now.evidence.end() && *shown == evidence;
    if (counted) ++shown;
    state.terms.push_back({std::move(evidence), counted, true, term.birth});
  }
  for (; shown != now.evidence.end(); ++shown) state.terms.push_back({*shown, true, false, false});
  return state;
}

StatementState Board::stateOf(std::string_view source, HypothesisId focus) const {
  const auto found = statements_.find({focus, source});
  if (found == statements_.end()) return {std::string(source), focus, {}, {}, {}};
  const Statement& said = found->second;
  return {std::string(source), focus, said.posted, said.warnings, said.duty};
}

std::vector<StatementState> Board::statements() const {
  std::vector<StatementState> all;
  for (const auto& [key, said] : statements_)
    if (StatementState state = stateOf(said.source, said.focus); !state.blank()) all.push_back(std::move(state));
  return all;
}

void Board::beginChanges() { journal_ = Journal{size(), static_cast<int>(decisions_.size()), {}, {}}; }

void Board::remember(HypothesisId id) {
  if (journal_ && id.value <= journal_->hypotheses && !journal_->states.contains(id))
    journal_->states.emplace(id, stateOf(id));
}

Checkpoint Board::endChanges() {
  if (!journal_) return {size(), static_cast<int>(decisions_.size()), {}, {}};
  Checkpoint before{journal_->hypotheses, journal_->decisions, {}, {}};
  for (auto& [id, state] : journal_->states)
    if (state != stateOf(id)) before.states.push_back(std::move(state));
  for (auto& [key, state] : journal_->statements)
    if (state != stateOf(state.source, state.focus)) before.statements.push_back(std::move(state));
  journal_.reset();
  return before;
}

void Board::rollBack(const Checkpoint& before) {
  if (before.hypotheses < 0 || before.hypotheses > size() || before.decisions < 0 ||
      before.decisions > std::ssize(decisions_))
    throw std::invalid_argument("the checkpoint is not of this board");
  for (const StatementState& state : before.statements) restore(state);
  for (const HypothesisState& state : before.states) setState(entry(state.id), state);
  while (size() > before.hypotheses) removeLast();
  decisions_.resize(before.decisions);
  published_decisions_ = decisions_.size();
  round_ = decisions_.empty() ? 0 : decisions_.back().round;
  unsettled_.clear();
  before_.clear();
}

void Board::removeLast() {
  Entry& last = entries_.back();
  const Hypothesis& hypothesis = last.hypothesis;
  setState(last, {});
  for (const HypothesisId support : hypothesis.rests_on) std::erase(entry(support).dependents, hypothesis.id);
  for (const Claim& claim : hypothesis.claims)
    if (claim.needed && claim.about) std::erase(entry(claim.about).dependents, hypothesis.id);
  for (const HypothesisId rival : last.rivals) std::erase(entry(rival).rivals, hypothesis.id);
  index_.removeLast(hypothesis);
  entries_.pop_back();
}

void Board::setState(Entry& target, HypothesisState state) {
  Hypothesis& hypothesis = target.hypothesis;
  for (const Term& term : target.terms) std::erase(term.holder->weighed, hypothesis.id);
  target.terms.clear();
  target.terms.reserve(state.terms.size());
  hypothesis.evidence.clear();
  hypothesis.evidence.reserve(state.terms.size());
  Statement* by = nullptr;
  for (TermState& term : state.terms) {
    Evidence& evidence = term.evidence;
    if (term.held) {
      if (by == nullptr || by->focus != evidence.focus || by->source != evidence.source) {
        by = &statement(evidence.source, evidence.focus);
        const auto place = std::ranges::lower_bound(by->weighed, hypothesis.id);
        if (place == by->weighed.end() || *place != hypothesis.id) by->weighed.insert(place, hypothesis.id);
      }
      target.terms.push_back({by, term.birth, intern(evidence.name), evidence.log_odds, evidence.because});
    }
    if (term.counted) hypothesis.evidence.push_back(std::move(evidence));
  }
  hypothesis.belief = state.belief;
  hypothesis.urgency = state.urgency;
  hypothesis.verdict = state.verdict;
  hypothesis.live = state.live;
  hypothesis.outcome = state.outcome;
  target.judged = true;
}

void Board::restore(Hypothesis hypothesis, HypothesisState state) {
  if (hypothesis.id.value != size() + 1)
    throw std::invalid_argument("hypothesis " + std::to_string(size() + 1) + " is missing");
  if (hypothesis.place.frame) entry(hypothesis.place.frame);
  link(std::move(hypothesis));
  setState(entries_.back(), std::move(state));
}

void Board::restore(const StatementState& state) {
  Statement& said = statement(state.source, state.focus);
  for (const HypothesisId id : said.posted) --entry(id).holders;
  for (const HypothesisId id : state.posted) ++entry(id).holders;
  said.posted = state.posted;
  said.warnings = state.warnings;
  said.duty = state.duty;
}

void Board::restore(const Decision& decision) {
  round_ = decision.round;
  record(decision);
  published_decisions_ = decisions_.size();
}

void Board::equip(HypothesisId id, std::shared_ptr<const Payload> payload) {
  entry(id).hypothesis.payload = std::move(payload);
}

}  // namespace tafel
