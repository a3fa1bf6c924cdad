#include "agents/catalog.hpp"
#include "agents/pitch/signature_site.hpp"
#include "knowledge/chain.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/placed_notes.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// Decodes the key over the whole piece: every staff of every system repeats it, and a change is rare and shows itself.
class KeyDecoder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "keys",
            .summary = "decodes the key of every bar from all the signatures of the piece",
            .wakes = {on<Bar>(kOnStatus), on<KeySignature>(kOnPosted | kOnEvidence | kOnFavoured)},
            .scope = Scope::kPiece,
            .reads = kinds<Strip, Bar, KeySignature>(),
            .posts = kinds<BarKey>(),
            .parameters = {
                {"staff_against", -8, unit::kLogOdds, "The most that one staff can say against a key."},
                {"change", -9, unit::kLogOdds, "The key changes at a single bar line."},
                {"change_at_double_bar", -4, unit::kLogOdds, "The key changes at any other bar line."},
            }};
  }

  struct Weights {
    double staff_against;
    double change;
    double change_at_double_bar;
  };

  explicit KeyDecoder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

using KeyWeights = KeyDecoder::Weights;

constexpr int kKeys = 2 * kMostFifths + 1;
constexpr double kRivalKeyReach = 6;

/// A place where the key may change, with what all the staves show there. Arrays go by fifths, flats first.
struct Site {
  std::array<double, kKeys> shown{};
  double nothing_shown = 0;
  double change = 0;
  std::array<HypothesisId, kKeys> witness{};
  std::vector<Ref<Bar>> bars;  ///< from here to the next site
};

/// Each staff has one vote of limited weight, counted from its best reading.
void addStaff(Site& site, const std::vector<Ref<KeySignature>>& readings, bool opening, const KeyWeights& weights) {
  std::array<double, kKeys> shown{};
  shown.fill(Chain::kImpossible);
  double nothing = opening ? Chain::kImpossible : 0;
  for (const auto& reading : readings) {
    const double own = beliefOrVerdict(reading.hypothesis(), reading.standing() - reading.evidence(kKeyInForce));
    const int state = reading->key.fifths + kMostFifths;
    if (!reading->printed) {
      nothing = own;
    } else if (own > shown.at(state)) {
      shown.at(state) = own;
      if (!site.witness.at(state)) site.witness.at(state) = reading;
    }
  }
  if (opening && readings.empty()) return;
  const double best = std::max(nothing, std::ranges::max(shown));
  const bool pinned =
      std::ranges::any_of(readings, [](auto one) { return one.hypothesis().verdict == Verdict::kPinned; });
  const double floor = pinned ? -best : weights.staff_against;
  for (int state = 0; state < kKeys; ++state) site.shown.at(state) += std::max(shown.at(state) - best, floor);
  site.nothing_shown += std::max(nothing - best, floor);
}

std::vector<Site> sitesOf(const BoardView& board, const KeyWeights& weights) {
  std::vector<Site> sites;
  BarKind line = BarKind::kSingle;
  for (const auto& strip : stripsInOrder(board)) {
    const auto open = [&](double x) {
      Site site{.change = line == BarKind::kSingle ? weights.change : weights.change_at_double_bar, .bars = {}};
      bool any = x == 0;
      for (int staff = 0; staff < std::ssize(strip->staves); ++staff) {
        const auto readings = board.claimants<KeySignature>(signatureOf(strip, staff, x));
        addStaff(site, readings, x == 0, weights);
        any = any || !readings.empty();
      }
      if (x == 0) site.nothing_shown = Chain::kImpossible;
      if (any) sites.push_back(std::move(site));
    };
    open(0);
    for (const auto& bar : barsOf(board, strip)) {
      sites.back().bars.push_back(bar);
      line = bar->closes;
      open(bar->right);
    }
  }
  return sites;
}

KeyDecoder::KeyDecoder(const Settings& settings)
    : weights_{.staff_against = settings.number("staff_against"),
               .change = settings.number("change"),
               .change_at_double_bar = settings.number("change_at_double_bar")} {}

void KeyDecoder::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  const std::vector<Site> sites = sitesOf(board, weights_);
  const Chain chain(static_cast<int>(sites.size()), kKeys, [&](int step, int from, int to) {
    const Site& site = sites[step];
    return from == to ? std::max(site.shown.at(to), site.nothing_shown) : site.shown.at(to) + site.change;
  });
  for (int step = 0; step < std::ssize(sites); ++step) {
    const Site& site = sites[step];
    std::array<double, kKeys> behind{};
    for (int state = 0; state < kKeys; ++state) behind.at(state) = chain.leaving(step, state);
    const auto local = [&](int state) { return std::max(site.shown.at(state), site.nothing_shown); };
    for (int state = 0; state < kKeys; ++state) {
      if (behind.at(state) < -kRivalKeyReach) continue;
      std::array<double, kKeys> others = behind;
      others.at(state) = Chain::kImpossible;
      const int rival = bestClass(others);
      const double odds = behind.at(state) - behind.at(rival);
      const double here = local(state) - local(rival);
      for (const auto& bar : site.bars)
        out.post(BarKey{Key{state - kMostFifths}}, bar.place())
            .claims(keyOf(bar))
            .evidence("signatures-here", rounded(here), site.witness.at(state))
            .evidence("signatures-elsewhere", rounded(odds - here));
    }
  }
}

}  // namespace

Catalog::Entry keyDecoderSource() { return Catalog::entryFor<KeyDecoder>(); }

}  // namespace tafel
