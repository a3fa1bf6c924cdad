#include "agents/catalog.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {
namespace {

/// Finds the meter of every bar at once, from the time signatures and from what the bars add up to.
class MeterDecoder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "meter",
        .summary = "decodes the meter over the whole piece, and infers one where none is printed",
        .wakes = {on<BarLengths>(kOnStatus), on<TimeSignature>(kOnPosted | kOnEvidence | kOnStatus)},
        .scope = Scope::kPiece,
        .reads = kinds<Bar, BarLengths, TimeSignature>(),
        .posts = kinds<BarMeter>(),
        .parameters = {
            {"signature", 2, unit::kFactor, "Scales the standing of a time signature."},
            {"bar_disagrees", -3, unit::kLogOdds, "A bar's symbols cannot make up the meter."},
            {"not_printed", -0.7, unit::kLogOdds, "Counts for each bar in a meter that no signature states."},
            {"unprinted_change", -24, unit::kLogOdds, "The meter changes within a section, with no signature."},
            {"unprinted_change_at_section", -12, unit::kLogOdds,
             "The meter changes where a section opens, with no signature."},
            {"rare_meter", -2, unit::kLogOdds, "A meter with no signature is none of the five commonest."},
            {"beaming", 1, unit::kFactor,
             "Scales the evidence of a bar's beam groups against an unprinted simple or compound meter."},
            {"unmarked_triplets", -1.2, unit::kLogOdds, "A bar needs triplets with no number to make up the meter."},
            {"triplet_passage", -5, unit::kLogOdds,
             "A passage begins in which bars may have unmarked triplets at almost no cost."},
            {"odd_meter", -0.4, unit::kLogOdds, "Counts for each bar of a length that few pieces have."},
        }};
  }

  explicit MeterDecoder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

  struct Weights {
    double bar_disagrees, not_printed, unprinted_change, unprinted_change_at_section, rare_meter, beaming, signature;
    double unmarked_triplets, triplet_passage, odd_meter;
  };

 private:
  Weights weights_;
};

constexpr double kNever = -1e9;
constexpr double kSurestSignature = 12;
constexpr std::array<Meter, 13> kUnprinted{
    {{4, 4}, {3, 4}, {2, 4}, {6, 8}, {3, 8}, {9, 8}, {12, 8}, {6, 4}, {3, 2}, {5, 4}, {2, 8}, {4, 2}, {9, 16}}};
constexpr int kCommonMeters = 5;
constexpr int kKnownMeters = 9;

struct BarFacts {
  Ref<Bar> bar;
  Ref<BarLengths> lengths;
  std::vector<Ref<TimeSignature>> signatures{};
  bool opens = false;
  bool closes = false;
  double vouched = 0;  // the odds that a verdict adds to its signature
};

struct State {
  Meter meter;
  bool printed = false;
  double prior = 0;
  bool triplets = false;  // a passage of them, where one more is no surprise
};

struct Cell {
  double odds = kNever;
  int from = -1;
  Ref<TimeSignature> signature{};
};

/// Whether a person has pinned a reading in its meter that rests on it.
bool vouchedFor(const BoardView& board, const Ref<TimeSignature>& signature) {
  for (const Ref<BarMeter>& meter : board.restingOn<BarMeter>(signature))
    for (const Ref<BarReading>& reading : board.restingOn<BarReading>(meter))
      if (reading.hypothesis().verdict == Verdict::kPinned) return true;
  return false;
}

std::vector<BarFacts> factsOf(const BoardView& board) {
  std::vector<BarFacts> facts;
  for (const Ref<Bar>& bar : barsInOrder(board)) {
    BarFacts next{bar, board.winner<BarLengths>(lengthsOf(bar))};
    const Ref<Bar> before = facts.empty() ? Ref<Bar>() : facts.back().bar;
    for (const auto& signature : board.all<TimeSignature>(bar.frame()))
      if (bar->left <= signature->x && signature->x < bar->right) next.signatures.push_back(signature);
    if (before && before.frame() != bar.frame())
      for (const auto& signature : board.all<TimeSignature>(before.frame()))
        if (signature->x >= before->right) next.signatures.push_back(signature);
    const auto vouched =
        std::ranges::find_if(next.signatures, [&](const auto& sign) { return vouchedFor(board, sign); });
    if (vouched != next.signatures.end()) {
      next.signatures = {*vouched};
      next.vouched = kVerdictOdds;
    }
    next.opens = !before || !before->closed || before->closes != BarKind::kSingle || bar->opens != BarKind::kSingle;
    next.closes = !bar->closed || bar->closes != BarKind::kSingle;
    if (next.opens && before) facts.back().closes = true;
    facts.push_back(std::move(next));
  }
  if (!facts.empty()) facts.back().closes = true;
  return facts;
}

std::vector<State> statesOf(const std::vector<BarFacts>& facts, double rare_meter) {
  std::vector<State> states;
  for (const Meter& meter : kUnprinted)
    states.push_back({meter, false, std::ssize(states) < kCommonMeters ? 0 : rare_meter});
  for (const BarFacts& bar : facts)
    for (const auto& signature : bar.signatures)
      if (std::ranges::none_of(states, [&](const State& s) { return s.printed && s.meter == signature->meter; }))
        states.push_back({signature->meter, true});
  // Each state's twin follows at the same place in the second half.
  for (State twin : std::vector(states)) {
    twin.triplets = true;
    states.push_back(twin);
  }
  return states;
}

double lengthOdds(const BarFacts& facts, const State& state, const MeterDecoder::Weights& weights) {
  if (!facts.lengths || facts.lengths->lengths.empty()) return 0;
  const BarLengths& measured = *facts.lengths;
  const Duration length = state.meter.length();
  double odds = weights.bar_disagrees;
  if ((facts.opens || facts.closes) && measured.lengths.front() < length) odds /= 4;
  for (std::size_t index = 0; index < measured.lengths.size(); ++index)
    if (measured.lengths[index] == length)
      odds = std::max(odds, measured.scores[index] +
                                (measured.unmarked.at(index) && !state.triplets ? weights.unmarked_triplets : 0));
  const double sign = state.meter.unit >= 8 && state.meter.beats % 3 == 0 ? 1 : -1;
  if (std::ranges::none_of(std::span(kUnprinted).first(kKnownMeters),
                           [&](const Meter& m) { return m.length() == length; }))
    odds += weights.odd_meter;
  if (state.triplets) odds += weights.unmarked_triplets / 20;
  if (state.printed) return odds;
  return odds + weights.not_printed + weights.beaming * std::min(0.0, sign * measured.compound_odds);
}

std::vector<Cell> advance(const std::vector<Cell>& before, const BarFacts& facts, const std::vector<State>& states,
                          const MeterDecoder::Weights& weights) {
  const bool first = before.empty();
  const int best = first ? -1 : static_cast<int>(std::ranges::max_element(before, {}, &Cell::odds) - before.begin());
  const double best_odds = first ? 0 : before[best].odds;
  const double change = first ? 0 : facts.opens ? weights.unprinted_change_at_section : weights.unprinted_change;
  std::vector<Cell> cells;
  for (int index = 0; index < std::ssize(states); ++index) {
    const State& state = states[index];
    Cell cell = first ? Cell{} : Cell{before[index].odds, index};
    const auto consider = [&](Cell other) { cell = other.odds > cell.odds ? other : cell; };
    // A meter that was printed earlier may come back with its signature unseen.
    const double passage = state.triplets ? weights.triplet_passage : 0;
    if (!state.printed || cell.odds > kNever / 2) consider({best_odds + change + state.prior + passage, best});
    const int twin = (index + static_cast<int>(states.size()) / 2) % static_cast<int>(states.size());
    if (!first) consider({before[twin].odds + passage, twin});
    for (const auto& signature : facts.signatures)
      if (state.printed && signature->meter == state.meter)
        consider(
            {best_odds + passage + facts.vouched + weights.signature * std::min(signature.standing(), kSurestSignature),
             best, signature});
    cell.odds += lengthOdds(facts, state, weights);
    cells.push_back(cell);
  }
  return cells;
}

MeterDecoder::MeterDecoder(const Settings& settings)
    : weights_{settings.number("bar_disagrees"),    settings.number("not_printed"),
               settings.number("unprinted_change"), settings.number("unprinted_change_at_section"),
               settings.number("rare_meter"),       settings.number("beaming"),
               settings.number("signature"),        settings.number("unmarked_triplets"),
               settings.number("triplet_passage"),  settings.number("odd_meter")} {}

void MeterDecoder::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  const std::vector<BarFacts> facts = factsOf(board);
  const std::vector<State> states = statesOf(facts, weights_.rare_meter);
  std::vector<std::vector<Cell>> table(1);
  for (const BarFacts& bar : facts) table.push_back(advance(table.back(), bar, states, weights_));

  std::vector<int> path(facts.size());
  int state = static_cast<int>(std::ranges::max_element(table.back(), {}, &Cell::odds) - table.back().begin());
  for (std::size_t index = facts.size(); index-- > 0; state = table[index + 1][state].from) path[index] = state;
  for (std::size_t index = 0; index < facts.size(); ++index) {
    const BarFacts& bar = facts[index];
    const State& chosen = states[path[index]];
    const Ref<TimeSignature> signature = table[index + 1][path[index]].signature;
    out.post(BarMeter{chosen.meter, static_cast<bool>(signature), bar.opens || signature, bar.closes}, bar.bar.place())
        .claims(meterOf(bar.bar))
        .restsOn(signature)
        .evidence(signature        ? "time-signature"
                  : chosen.printed ? "still-in-force"
                                   : "inferred-from-bars",
                  chosen.printed ? -weights_.not_printed : 0, signature);
  }
}

}  // namespace

Catalog::Entry meterDecoderSource() { return Catalog::entryFor<MeterDecoder>(); }

}  // namespace tafel
