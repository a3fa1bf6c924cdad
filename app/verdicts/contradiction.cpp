#include "app/verdicts/contradiction.hpp"

#include <set>

#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/stated.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

using Ids = std::vector<HypothesisId>;

std::string encodedFields(const Hypothesis& hypothesis) {
  std::string bytes;
  hypothesis.payload->fields().encode(bytes);
  return bytes;
}

bool saysTheSame(const Hypothesis& one, const Hypothesis& other) {
  if (one.kind() != other.kind() || one.place != other.place) return false;
  // It is the same meter whether or not a signature announces it.
  if (one.is<BarMeter>()) return Ref<BarMeter>(one)->meter.name() == Ref<BarMeter>(other)->meter.name();
  return encodedFields(one) == encodedFields(other);
}

/// It, and all that it rests on.
std::set<HypothesisId> pileOf(const Board& board, HypothesisId top) {
  std::set<HypothesisId> pile;
  for (Ids open{top}; !open.empty();) {
    const HypothesisId next = open.back();
    open.pop_back();
    if (pile.insert(next).second) open.insert(open.end(), board.supports(next).begin(), board.supports(next).end());
  }
  return pile;
}

/// What the sources of agents/verdicts have made of a statement.
Ids consequencesOf(const Board& board, const Hypothesis& statement) {
  Ids found;
  if (statement.is<StatedValue>()) found = board.find(PrintedValue::kKind, statement.place.frame);
  if (statement.is<StatedMeter>()) found = board.find(BarMeter::kKind, {});
  if (statement.is<StatedKey>()) found = board.find(BarKey::kKind, {});
  if (statement.is<StatedClef>()) found = board.find(StaffClef::kKind, {});
  std::erase_if(found, [&](HypothesisId id) {
    return std::ranges::count(board.get(id).evidence, statement.id, &Evidence::because) == 0;
  });
  return found;
}

/// A rival that says the same on other grounds does as well.
bool prevails(const Board& board, const Hypothesis& wanted) {
  return wanted.accepted() || std::ranges::any_of(board.rivals(wanted.id), [&](HypothesisId id) {
           return board.get(id).accepted() && board.get(id).payload->describe() == wanted.payload->describe();
         });
}

/// For a note, a rest or a part of one that is not in the score: what keeps it out.
HypothesisId omissionOf(const Board& board, const Hypothesis& pinned) {
  Ids symbols;
  if (pinned.is<Chord>() || pinned.is<Rest>()) symbols.push_back(pinned.id);
  if (pinned.is<Head>() || pinned.is<StemTip>())
    for (const Ref<Chord>& chord : board.restingOn<Chord>(pinned.id)) symbols.push_back(chord);
  if (pinned.is<RestSign>())
    for (const Ref<Rest>& rest : board.restingOn<Rest>(pinned.id)) symbols.push_back(rest);
  const auto is_read = [&](HypothesisId symbol) {
    return std::ranges::any_of(board.restingOn<BarReading>(symbol), &Ref<BarReading>::accepted);
  };
  if (symbols.empty() || std::ranges::any_of(symbols, is_read)) return {};
  const Hypothesis& symbol = board.get(symbols.back());
  if (!symbol.accepted()) return symbol.id;
  const Ref<Bar> bar = barAt(board, symbol.place.frame, symbol.place.box.centre().x);
  return bar ? board.winner<BarReading>(readingOf(bar)).id() : HypothesisId{};
}

/// Whether the verdict keeps this hypothesis accepted.
bool upholds(const Board& board, const VerdictRecord& verdict, HypothesisId id) {
  return std::ranges::any_of(verdict.hypotheses, [&](HypothesisId own) {
    return board.get(own).verdict == Verdict::kPinned &&
           (pileOf(board, own).contains(id) || std::ranges::count(consequencesOf(board, board.get(own)), id) > 0);
  });
}

}  // namespace

std::vector<HypothesisId> twinsOf(const BoardView& board, const Hypothesis& hypothesis) {
  Ids twins = board.rivals(hypothesis.id);
  std::erase_if(twins, [&](HypothesisId id) { return !board.get(id).live || !saysTheSame(board.get(id), hypothesis); });
  return twins;
}

HypothesisId breachOf(const Board& board, const VerdictRecord& verdict) {
  WrittenScore written(board);
  return breachOf(board, verdict, written);
}

HypothesisId breachOf(const Board& board, const VerdictRecord& verdict, WrittenScore& written) {
  for (const HypothesisId id : verdict.hypotheses) {
    const Hypothesis& ruled = board.get(id);
    if (ruled.verdict != Verdict::kPinned) {
      for (const HypothesisId twin : twinsOf(board, ruled))
        if (board.get(twin).accepted()) return twin;
      continue;
    }
    if (!ruled.accepted()) return id;
    if (const HypothesisId omission = omissionOf(board, ruled)) return omission;
    for (const HypothesisId consequence : consequencesOf(board, ruled))
      if (!prevails(board, board.get(consequence))) return consequence;
    if (!written.shows(ruled)) return id;
  }
  return {};
}

const VerdictRecord* causeOf(const Board& board, HypothesisId breach, std::span<const VerdictRecord> verdicts) {
  Ids refuted, in_the_way;
  if (board.get(breach).accepted()) in_the_way.push_back(breach);
  for (const HypothesisId member : pileOf(board, breach)) {
    if (board.get(member).verdict == Verdict::kRefuted) refuted.push_back(member);
    for (const HypothesisId rival : board.rivals(member))
      if (board.get(rival).accepted()) in_the_way.push_back(rival);
  }
  for (const VerdictRecord& verdict : verdicts)
    if (std::ranges::any_of(refuted, [&](HypothesisId id) { return rulesOn(board, verdict, id); }) ||
        std::ranges::any_of(in_the_way, [&](HypothesisId id) { return upholds(board, verdict, id); }))
      return &verdict;
  return nullptr;
}

bool rulesOn(const Board& board, const VerdictRecord& verdict, HypothesisId id) {
  const Hypothesis& asked = board.get(id);
  return std::ranges::any_of(verdict.hypotheses, [&](HypothesisId own) {
    const Hypothesis& ruled = board.get(own);
    return own == id ||
           (ruled.verdict == Verdict::kRefuted && asked.verdict == Verdict::kRefuted && ruled.place == asked.place &&
            ruled.claims == asked.claims && ruled.payload->describe() == asked.payload->describe());
  });
}

}  // namespace tafel
