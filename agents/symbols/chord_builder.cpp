#include <map>
#include <utility>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/units.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Puts heads on stems. A head may be on two, one up and one down; heads with none stack into chords of their own.
class ChordBuilder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "chords",
        .summary = "puts heads on stems",
        .wakes = {on<Head>(kOnFavoured), on<StemTip>(kOnPosted | kOnFavoured)},
        .scope = Scope::kFrame,
        .reads = kinds<Head, StemTip, Strokes>(),
        .posts = kinds<Chord>(),
        .parameters = {
            {"joined", 2, unit::kLogOdds, "A head meets a stem."},
            {"gap", -2, unit::kOddsPerSpace, "Part of the stem between its tip and the head does not show."},
            {"length", -0.08, unit::kOddsPerSpace, "Counts against a long stem, so that the nearer of two tips wins."},
            {"other_side", -1.5, unit::kLogOdds, "The stem is on the head's unusual side."},
            {"off_edge", -3, unit::kLogOdds, "Counts for each half head between the stem and the head's edge."},
            {"tip_share", 0.4, unit::kFactor, "Scales the belief in the stem's tip."},
            {"head_share", 0.7, unit::kFactor, "Scales the belief in the chord's clearest head."},
            {"no_stem", -2, unit::kLogOdds, "A chord that is no whole note has no stem."},
        }};
  }

  explicit ChordBuilder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

  struct Weights {
    double joined, gap, length, other_side, off_edge, tip_share, head_share, no_stem;
  };

 private:
  Weights weights_;
};

constexpr double kSure = 8;
constexpr double kLastResort = -5;  // a head that needs a stem takes a link as weak as this
constexpr double kNoTip = -6;       // but not to a tip that is believed even less
constexpr double kStackWidth = 2;   // whole notes a second apart

constexpr double kFreeOffEdge = 0.3;   // share of half a head
constexpr double kMostWantedStem = 4;  // log-odds
constexpr double kWantedShare = 0.3;   // of those
constexpr double kClearShape = 3;      // log-odds
constexpr double kSecondApart = 0.8;   // staff spaces in height
constexpr double kStackAside = 0.8;    // staff spaces

using Heads = std::vector<Ref<Head>>;

struct Link {
  Ref<StemTip> tip;
  double odds = -100;
};

double heightOf(const Ref<Head>& head) { return head.box().centre().y; }

class Assembly {
 public:
  Assembly(const BoardView& board, Ref<Strip> strip, const InkMasks& masks, const ChordBuilder::Weights& weights)
      : board_(board),
        strip_(strip),
        masks_(masks),
        weights_(weights),
        heads_(board.favoured<Head>(strip)),
        tips_(board.all<StemTip>(strip)) {
    std::ranges::stable_sort(heads_, {}, heightOf);
  }

  void post(Proposals& out) {
    for (const Ref<Head>& head : heads_) attach(head);
    for (const Ref<StemTip>& tip : tips_)
      if (tip.favoured() && !stems_.contains(tip.id().value)) adoptHead(tip);
    for (const auto& [tip, heads] : stems_) postStem(heads, board_.get<StemTip>({tip}), out);
    for (const Heads& stack : stacks()) postChord(stack, {}, stack.front(), out);
  }

 private:
  /// How well the ink joins the two, whatever the head says of its stems.
  double joint(const Ref<StemTip>& tip, const Ref<Head>& head) const {
    const Reach reach = reachOf(masks_, tip, head);
    if (!reach.possible()) return Link{}.odds;
    const double off_edge = std::max(0.0, std::abs(std::abs(reach.side) - 1) - kFreeOffEdge);
    return weights_.joined + weights_.gap * reach.gap + weights_.length * reach.length + weights_.off_edge * off_edge +
           (reach.side < 0 ? weights_.other_side : 0) + weights_.tip_share * std::min(tip.belief(), 2.0);
  }

  static double wanted(const Head& head, bool up) {
    return std::min(up ? head.stem_up_odds : head.stem_down_odds, kMostWantedStem);
  }

  Link bestLink(const Ref<Head>& head, bool up) const {
    Link best;
    for (const Ref<StemTip>& tip : tips_) {
      if (tip->up != up || tip.belief() < kNoTip) continue;
      if (const double odds = joint(tip, head) + wanted(*head, up); odds > best.odds) best = {tip, odds};
    }
    return best;
  }

  void attach(const Ref<Head>& head) {
    Link first = bestLink(head, true), second = bestLink(head, false);
    if (second.odds > first.odds) std::swap(first, second);
    // A doubtful head does not get a doubtful stem.
    if (first.odds < (head->shape() == HeadShape::kWhole ? weights_.joined : std::max(kLastResort, -head.belief()))) {
      stemless_.push_back(head);
      return;
    }
    stems_[first.tip.id().value].push_back(head);
    if (second.odds > 0 && wanted(*head, second.tip->up) > 0) stems_[second.tip.id().value].push_back(head);
  }

  /// A clear stem that no head asked for takes the head at its root, which two voices then share.
  void adoptHead(const Ref<StemTip>& tip) {
    Ref<Head> best;
    double best_odds = 0;
    for (const Ref<Head>& head : heads_) {
      const double odds = joint(tip, head) + kWantedShare * wanted(*head, tip->up);
      if (odds > best_odds && !hasStem(head, tip->up)) std::tie(best, best_odds) = std::pair(head, odds);
    }
    if (!best) return;
    stems_[tip.id().value].push_back(best);
    std::erase(stemless_, best);
  }

  bool hasStem(const Ref<Head>& head, bool up) const {
    return std::ranges::any_of(stems_, [&](const auto& stem) {
      return std::ranges::count(stem.second, head) > 0 && board_.get<StemTip>({stem.first})->up == up;
    });
  }

  int staffOf(const Ref<Head>& head) const { return staffOfHead(*strip_, *head, heightOf(head)); }

  bool inOneChord(const Ref<Head>& a, const Ref<Head>& b) const {
    const bool second = std::abs(heightOf(a) - heightOf(b)) < kSecondApart;
    return staffOf(a) == staffOf(b) && (a->shape() == HeadShape::kBlack) == (b->shape() == HeadShape::kBlack) &&
           std::abs(a.box().left - b.box().left) < (second ? kStackWidth : kStackAside);
  }

  /// A head may join two stacks: the column above it, and a second set beside it.
  std::vector<Heads> stacks() const {
    std::vector<Heads> stacks;
    for (const Ref<Head>& head : stemless_) {
      Heads joined{head};
      for (Heads& stack : stacks)
        if (std::ranges::any_of(stack, [&](const Ref<Head>& other) { return inOneChord(head, other); }))
          std::ranges::copy(std::exchange(stack, {}), std::back_inserter(joined));
      std::erase(stacks, Heads{});
      std::ranges::stable_sort(joined, {}, heightOf);
      stacks.push_back(std::move(joined));
    }
    return stacks;
  }

  static double columnOf(const Heads& heads, const Ref<StemTip>& tip) {
    const auto x = [](const Ref<Head>& head) { return head.box().centre().x; };
    const auto [left, right] = std::ranges::minmax(heads, {}, x);
    if (x(right) - x(left) < 0.5) return (x(left) + x(right)) / 2;
    return tip && !tip->up ? x(right) : x(left);
  }

  /// Half notes may hang on the stem of a shorter note. Unless they have another stem, they are a chord of their own.
  /// Under a beam they also stay in the beamed chord, as a hollow head does that two voices share.
  void postStem(const Heads& heads, const Ref<StemTip>& tip, Proposals& out) const {
    Heads hollow, others;
    for (const Ref<Head>& head : heads)
      (hollowOdds(*head) > kClearShape && !hasStem(head, !tip->up) ? hollow : others).push_back(head);
    const bool mixed = !hollow.empty() && std::ranges::any_of(others, [&](const Ref<Head>& head) {
      return hollowOdds(*head) < -kClearShape && !hasStem(head, !tip->up);
    });
    postChord(mixed && bestClass(tip->beam_scores) == 0 ? others : heads, tip, tip, out);
    if (mixed) postChord(hollow, tip, hollow.front(), out);
  }

  void postChord(const Heads& heads, const Ref<StemTip>& tip, HypothesisId ink, Proposals& out) const {
    Chord chord{.heads = {heads.begin(), heads.end()}, .tip = tip, .x = rounded(columnOf(heads, tip))};
    if (tip) chord.stem = tip->up ? 1 : -1;
    chord.staff = staffOf(chord.stem > 0 ? heads.back() : heads.front());
    Box box = heads.front().box();
    for (const Ref<Head>& head : heads) box = box.united(head.box());
    const Ref<Head> clearest = std::ranges::max(heads, {}, &Ref<Head>::belief);
    const Draft draft = out.post(std::move(chord), {strip_, box}).restsOnAll(heads).restsOn(tip);
    draft.claims({"symbol", ink});
    draft.evidence("head", rounded(weights_.head_share * std::min(clearest.belief(), kSure)), clearest);
    if (tip)
      draft.evidence("stem", rounded(weights_.joined + weights_.tip_share * std::clamp(tip.belief(), 0.0, kSure)), tip);
    else if (clearest->shape() != HeadShape::kWhole)
      draft.evidence("no-stem", weights_.no_stem);
  }

  const BoardView& board_;
  Ref<Strip> strip_;
  const InkMasks& masks_;
  const ChordBuilder::Weights& weights_;
  Heads heads_;
  std::vector<Ref<StemTip>> tips_;
  std::map<int, Heads> stems_;  // by the tip's id
  Heads stemless_;
};

ChordBuilder::ChordBuilder(const Settings& settings)
    : weights_{settings.number("joined"),     settings.number("gap"),      settings.number("length"),
               settings.number("other_side"), settings.number("off_edge"), settings.number("tip_share"),
               settings.number("head_share"), settings.number("no_stem")} {}

void ChordBuilder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  if (const InkMasks* masks = masksOf(board, focus))
    Assembly(board, board.get<Strip>(focus), *masks, weights_).post(out);
}

}  // namespace

Catalog::Entry chordBuilderSource() { return Catalog::entryFor<ChordBuilder>(); }

}  // namespace tafel
