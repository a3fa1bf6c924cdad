#include "blackboard/board.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "blackboard/board_store.hpp"
#include "blackboard/events.hpp"
#include "blackboard/verdict.hpp"

namespace tafel {
namespace {

template <class Ids>
void addOnce(Ids& ids, HypothesisId id) {
  if (std::find(ids.begin(), ids.end(), id) == ids.end()) ids.push_back(id);
}

/// In whole pixels. Edge centres count too, since a frame may follow curved lines.
Box boxOnPage(const Payload& frame, const Box& box) {
  const Point first = frame.toPage({box.left, box.top});
  Box mapped = Box::around(first, 0, 0);
  for (const double x : {box.left, box.centre().x, box.right})
    for (const double y : {box.top, box.bottom}) mapped = mapped.united(Box::around(frame.toPage({x, y}), 0, 0));
  return {std::floor(mapped.left), std::floor(mapped.top), std::ceil(mapped.right), std::ceil(mapped.bottom)};
}

}  // namespace

Board::Board() : store_(std::make_unique<BoardStore>()) { store_->events = std::make_unique<Events>(); }
Board::Board(Board&&) noexcept = default;
Board& Board::operator=(Board&&) noexcept = default;
Board::~Board() = default;

int Board::size() const { return store_->size(); }
const Hypothesis& Board::get(HypothesisId id) const { return store_->get(id); }
std::span<const HypothesisId> Board::dependents(HypothesisId id) const { return spanOf(store_->entry(id).dependents); }
std::span<const HypothesisId> Board::everyClaimant(const Claim& claim) const { return store_->index.claimants(claim); }
std::span<const HypothesisId> Board::supports(HypothesisId id) const { return spanOf(store_->entry(id).supports); }
std::span<const HypothesisId> Board::everyRival(HypothesisId id) const { return spanOf(store_->entry(id).rivals); }
bool Board::held(HypothesisId id) const { return store_->entry(id).holders > 0; }
const std::deque<Decision>& Board::decisions() const { return store_->history.all(); }
int Board::decisionCount() const { return store_->history.size(); }
void Board::record(Decision decision) { store_->record(decision); }
Events& Board::events() { return *store_->events; }

void BoardStore::missing(HypothesisId id) {
  throw std::out_of_range("there is no hypothesis " + std::to_string(id.value));
}

std::vector<HypothesisId> Board::find(std::string_view kind, const Region& region) const {
  std::vector<HypothesisId> found = store_->index.find(kind, region);
  std::erase_if(found, [this](HypothesisId id) { return !get(id).live; });
  return found;
}

std::vector<Warning> Board::warnings() const {
  std::vector<Warning> all;
  for (const auto& [key, said] : store_->statements)
    for (const StatementState::Note& each : said.warnings) {
      Warning warning{each.page, std::string(said.source), each.text};
      if (std::find(all.begin(), all.end(), warning) == all.end()) all.push_back(std::move(warning));
    }
  std::stable_sort(all.begin(), all.end(), [](const Warning& a, const Warning& b) { return a.page < b.page; });
  return all;
}

std::string_view BoardStore::intern(std::string_view text) {
  if (text.empty()) return {};
  const auto found = strings.find(text);
  return found != strings.end() ? *found : *strings.emplace(text).first;
}

BoardStore::Statement& BoardStore::statement(std::string_view source, HypothesisId focus) {
  if (last_statement != nullptr && last_statement->focus == focus && last_statement->source == source)
    return *last_statement;
  const StatementKey key{focus, intern(source)};
  if (journal && !journal->statements.contains(key)) journal->statements.emplace(key, stateOf(source, focus));
  last_statement = &statements.try_emplace(key, Statement{key.second, focus, {}, {}, {}, {}}).first->second;
  return *last_statement;
}

Duty Board::duty(std::string_view source, HypothesisId focus) const {
  const auto found = store_->statements.find({focus, source});
  return found == store_->statements.end() ? Duty{} : found->second.duty;
}

std::vector<std::pair<std::string_view, Duty>> Board::duties(HypothesisId focus) const {
  std::vector<std::pair<std::string_view, Duty>> all;
  for (auto it = store_->statements.lower_bound({focus, {}});
       it != store_->statements.end() && it->first.first == focus; ++it)
    all.emplace_back(it->second.source, it->second.duty);
  return all;
}

void Board::setDuty(std::string_view source, HypothesisId focus, Duty duty) {
  store_->statement(source, focus).duty = duty;
}

BoardStore::Before& BoardStore::touch(HypothesisId id) {
  remember(id);
  Entry& target = entry(id);
  if (target.touched < 0) {
    target.touched = static_cast<int>(before.size());
    before.push_back({id, target.hypothesis.live, target.hypothesis.outcome, target.hypothesis.verdict, false});
  }
  return before[target.touched];
}

std::vector<BoardStore::Before> BoardStore::takeTouched() {
  for (const Before& each : before) entry(each.id).touched = -1;
  std::ranges::sort(before, {}, &Before::id);
  return std::exchange(before, {});
}

void BoardStore::locate(Hypothesis& hypothesis) const {
  hypothesis.page = hypothesis.payload->pageIndex().value_or(-1);
  hypothesis.page_box = hypothesis.place.box;
  if (!hypothesis.place.frame) return;
  const Hypothesis& frame = get(hypothesis.place.frame);
  hypothesis.page = frame.page;
  hypothesis.page_box = boxOnPage(*frame.payload, hypothesis.place.box);
}

void BoardStore::link(Entry& added) {
  const Hypothesis& hypothesis = added.hypothesis;
  FewIds under(hypothesis.rests_on.begin(), hypothesis.rests_on.end());
  for (const Claim& claim : hypothesis.claims)
    if (claim.needed && claim.about) addOnce(under, claim.about);
  for (const HypothesisId support : under) {
    Entry& lower = entry(support);
    lower.dependents.push_back(hypothesis.id);
    if (!lower.goal) added.supports.push_back(support);
  }
  added.goal = hypothesis.isGoal();
  for (const HypothesisId rival : index.add(hypothesis))
    if (!added.goal && !entry(rival).goal) addOnce(added.rivals, rival);
  for (const HypothesisId rival : added.rivals) entry(rival).rivals.push_back(hypothesis.id);
  by_id.push_back(&added);
}

void BoardStore::refreshLife(HypothesisId id) {
  FewIds open{id};
  while (!open.empty()) {
    Entry& next = entry(open.back());
    open.pop_back();
    unsettled.push_back(next.hypothesis.id);
    const bool live = next.holders > 0 && std::all_of(next.supports.begin(), next.supports.end(),
                                                      [this](HypothesisId support) { return get(support).live; });
    if (live == next.hypothesis.live) continue;
    touch(next.hypothesis.id);
    next.hypothesis.live = live;
    open.insert(open.end(), next.dependents.begin(), next.dependents.end());
  }
}

void Board::warn(std::string_view source, HypothesisId focus, int page, std::string text) {
  record({.action = Action::kWarn, .source = source, .focus = focus, .text = text});
  store_->statement(source, focus).warnings.push_back({page, std::move(text)});
}

void Board::setVerdict(HypothesisId id, Verdict verdict) {
  store_->touch(id);
  store_->entry(id).hypothesis.verdict = verdict;
  store_->unsettled.push_back(id);
  store_->round_source = store_->intern(kPerson);
  record({.action = Action::kVerdict, .source = kPerson, .hypothesis = id, .text = enumName(verdict)});

  std::vector<HypothesisId> pile;
  if (verdict == Verdict::kPinned) pile.push_back(id);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows
  for (std::size_t next = 0; next < pile.size(); ++next)
    for (const HypothesisId support : supports(pile[next])) addOnce(pile, support);
  std::erase_if(pile, [this](HypothesisId member) { return get(member).claims.empty(); });
  BoardStore::Statement& by = store_->statement(kPerson, id);
  BoardStore::TermsByTarget terms;
  if (verdict != Verdict::kNone)
    terms[id].push_back(
        {&by, store_->intern("verdict"), verdict == Verdict::kPinned ? kVerdictOdds : -kVerdictOdds, {}, false});
  store_->replacePosts(by, std::move(pile), terms);
  store_->replaceTerms(by, std::move(terms), {size()});
}

void Board::beginRound(std::string_view source, int foci, std::string_view reason) {
  ++store_->round;
  store_->round_source = store_->intern(source);
  record({.action = Action::kRound, .source = source, .text = reason, .amount = static_cast<double>(foci)});
}

void BoardStore::record(Decision decision) {
  decision.source = intern(decision.source);
  decision.text = intern(decision.text);
  decision.round = round;
  history.append(decision);
}

std::vector<HypothesisId> Board::takeUnsettled() { return std::exchange(store_->unsettled, {}); }

void Board::setOutcome(HypothesisId id, const Outcome& outcome) {
  BoardStore::Entry& target = store_->entry(id);
  Outcome& current = target.hypothesis.outcome;
  const bool first = !std::exchange(target.judged, true);
  if (!first && current == outcome) return;
  store_->touch(id);
  const bool news = first || current.status != outcome.status || current.cause != outcome.cause;
  current = outcome;
  // Posting and withdrawing are in the history already, and they say all there is to say of a goal.
  if (!news || target.hypothesis.isGoal() || outcome.status == Status::kWithdrawn) return;
  const bool accepted = outcome.status == Status::kAccepted;
  record({.action = accepted ? Action::kAccept : Action::kRefute,
          .source = store_->round_source,
          .hypothesis = id,
          .other = outcome.cause,
          .text = accepted ? "" : enumName(outcome.status),
          .amount = outcome.standing});
}

void Board::publish() {
  if (!store_->events->decided.empty())
    for (int step = store_->published_decisions; step < decisionCount(); ++step)
      store_->events->decided(store_->history.at(step));
  store_->published_decisions = decisionCount();
  for (const BoardStore::Before& before : store_->takeTouched()) {
    const Hypothesis& now = get(before.id);
    if (!before.live && !now.live) continue;
    const bool was_accepted = before.outcome.status == Status::kAccepted;
    const Changes changes = (before.live != now.live ? kOnPosted : 0) | (before.weighed ? kOnEvidence : 0) |
                            (before.outcome.favoured != now.outcome.favoured ? kOnFavoured : 0) |
                            (was_accepted != now.accepted() ? kOnStatus : 0) |
                            (before.outcome.standing != now.outcome.standing ? kOnStanding : 0) |
                            (before.verdict != now.verdict ? kOnVerdict : 0);
    if (changes != 0) store_->events->changed(now, changes);
  }
}

}  // namespace tafel
