#include "agents/catalog.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/chain.hpp"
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
            {"all_triplets", -0.4, unit::kLogOdds,
             "In such a passage and a printed meter, a bar is too long by as much as its triplets could explain."},
            {"odd_meter", -0.4, unit::kLogOdds, "Counts for each bar of a length that few pieces have."},
        }};
  }

  explicit MeterDecoder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

  struct Weights {
    double bar_disagrees, not_printed, unprinted_change, unprinted_change_at_section, rare_meter, beaming, signature;
    double unmarked_triplets, triplet_passage, odd_meter, all_triplets;
  };

 private:
  Weights weights_;
};

constexpr double kSurestSignature = 12;  // log-odds
constexpr double kFurthestRival = -20;   // log-odds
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
  double confirmed = 0;  // the odds that a verdict adds to its signature
};

struct State {
  Meter meter;
  bool printed = false;
  double prior = 0;
  bool triplets = false;  // a passage of them, where one more is no surprise
};

/// The ways into a state at one bar, in log-odds.
struct Entrance {
  double unprinted = Chain::kImpossible;
  double printed = Chain::kImpossible;
  Ref<TimeSignature> signature{};
  double from_twin = 0;
  double bar = 0;  // what the bar's notes say of the state
};

/// Whether a person has pinned a reading in its meter that rests on it.
bool isConfirmed(const BoardView& board, const Ref<TimeSignature>& signature) {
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
    const auto confirmed =
        std::ranges::find_if(next.signatures, [&](const auto& sign) { return isConfirmed(board, sign); });
    if (confirmed != next.signatures.end()) {
      next.signatures = {*confirmed};
      next.confirmed = kVerdictOdds;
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

/// Too long by up to a half, and beamed in threes or sixes. Measuring alone finds a bar full of triplets too costly.
bool couldBeTriplets(const BarLengths& measured, Duration length) {
  const Duration seen = measured.lengths.front(), most = length * Duration(3, 2);
  return seen == most ? measured.compound_odds >= 0 : length < seen && seen < most && measured.compound_odds > 0;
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
  if (state.printed && state.triplets && couldBeTriplets(measured, length)) odds = std::max(odds, weights.all_triplets);
  const double sign = state.meter.unit >= 8 && state.meter.beats % 3 == 0 ? 1 : -1;
  if (std::ranges::none_of(std::span(kUnprinted).first(kKnownMeters),
                           [&](const Meter& m) { return m.length() == length; }))
    odds += weights.odd_meter;
  if (state.triplets) odds += weights.unmarked_triplets / 20;
  if (state.printed) return odds;
  return odds + weights.not_printed + weights.beaming * std::min(0.0, sign * measured.compound_odds);
}

/// `was_printed` says that an earlier bar has the state's signature: the meter may come back with it unseen.
Entrance entranceTo(const State& state, const BarFacts& facts, bool first, bool was_printed,
                    const MeterDecoder::Weights& weights) {
  const double passage = state.triplets ? weights.triplet_passage : 0;
  const double change = first ? 0 : facts.opens ? weights.unprinted_change_at_section : weights.unprinted_change;
  Entrance entrance{.from_twin = passage, .bar = lengthOdds(facts, state, weights)};
  if (!state.printed || was_printed) entrance.unprinted = change + state.prior + passage;
  for (const auto& signature : facts.signatures) {
    const double odds =
        passage + facts.confirmed + weights.signature * std::min(signature.standing(), kSurestSignature);
    if (state.printed && signature->meter == state.meter && odds > entrance.printed)
      std::tie(entrance.printed, entrance.signature) = std::pair(odds, signature);
  }
  return entrance;
}

/// The scores of the chain: a step is a bar.
class MeterSteps {
 public:
  MeterSteps(const std::vector<BarFacts>& facts, const std::vector<State>& states, const MeterDecoder::Weights& weights)
      : twins_apart_(static_cast<int>(states.size()) / 2), entrances_(facts.size()) {
    for (const State& state : states) {
      bool was_printed = false;
      for (std::size_t bar = 0; bar < facts.size(); ++bar) {
        entrances_[bar].push_back(entranceTo(state, facts[bar], bar == 0, was_printed, weights));
        was_printed = was_printed || entrances_[bar].back().signature;
      }
    }
  }

  double operator()(int bar, int from, int to) const {
    return std::max(unprinted(bar, from, to), entrances_[bar][to].printed) + entrances_[bar][to].bar;
  }

  /// Null unless the best way from one state to the other is through a signature.
  Ref<TimeSignature> signatureBetween(int bar, int from, int to) const {
    const Entrance& entrance = entrances_[bar][to];
    return entrance.printed > unprinted(bar, from, to) ? entrance.signature : Ref<TimeSignature>();
  }

  Ref<TimeSignature> signatureOf(int bar, int state) const { return entrances_[bar][state].signature; }

 private:
  double unprinted(int bar, int from, int to) const {
    const Entrance& entrance = entrances_[bar][to];
    if (bar > 0 && from == to) return std::max(0.0, entrance.unprinted);
    if (bar > 0 && std::abs(from - to) == twins_apart_) return std::max(entrance.from_twin, entrance.unprinted);
    return entrance.unprinted;
  }

  int twins_apart_;
  std::vector<std::vector<Entrance>> entrances_;  // by bar, then state
};

/// The best state with another length of bar, or another way to count it; -1 if there is none.
int rivalState(const Chain& chain, const std::vector<State>& states, int bar, int chosen) {
  int rival = -1;
  for (int state = 0; state < std::ssize(states); ++state) {
    const Meter &one = states[state].meter, &other = states[chosen].meter;
    if (one.beats == other.beats && one.unit == other.unit) continue;
    if (rival < 0 || chain.leaving(bar, state) > chain.leaving(bar, rival)) rival = state;
  }
  return rival;
}

MeterDecoder::MeterDecoder(const Settings& settings)
    : weights_{settings.number("bar_disagrees"),    settings.number("not_printed"),
               settings.number("unprinted_change"), settings.number("unprinted_change_at_section"),
               settings.number("rare_meter"),       settings.number("beaming"),
               settings.number("signature"),        settings.number("unmarked_triplets"),
               settings.number("triplet_passage"),  settings.number("odd_meter"),
               settings.number("all_triplets")} {}

void MeterDecoder::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  const std::vector<BarFacts> facts = factsOf(board);
  const std::vector<State> states = statesOf(facts, weights_.rare_meter);
  const MeterSteps steps(facts, states, weights_);
  const Chain chain(static_cast<int>(facts.size()), static_cast<int>(states.size()), steps);
  const std::vector<int> path = chain.bestPath(steps);
  for (int index = 0; index < std::ssize(facts); ++index) {
    const BarFacts& bar = facts[index];
    const auto post = [&](const State& state, const Ref<TimeSignature>& signature) {
      return out
          .post(BarMeter{state.meter, static_cast<bool>(signature), bar.opens || signature, bar.closes},
                bar.bar.place())
          .claims(meterOf(bar.bar));
    };
    const State& chosen = states[path[index]];
    const Ref<TimeSignature> signature = steps.signatureBetween(index, path[std::max(index - 1, 0)], path[index]);
    post(chosen, signature)
        .restsOn(signature)
        .evidence(signature        ? "time-signature"
                  : chosen.printed ? "still-in-force"
                                   : "inferred-from-bars",
                  chosen.printed ? -weights_.not_printed : 0, signature);
    // The rival does not rest on its signature, which would lend that a weight it has not earned.
    if (const int rival = rivalState(chain, states, index, path[index]); rival >= 0)
      post(states[rival], steps.signatureOf(index, rival))
          .evidence("fits-the-piece-less-well",
                    std::clamp(std::floor(chain.leaving(index, rival)), kFurthestRival, -1.0));
  }
}

}  // namespace

Catalog::Entry meterDecoderSource() { return Catalog::entryFor<MeterDecoder>(); }

}  // namespace tafel
