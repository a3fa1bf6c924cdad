#include <map>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/units.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Puts each head of an accepted chord on a step. Near the staff its height decides; far from it, where plates space
/// ledger lines unevenly, their count and whether one crosses the head.
class HeadPlacer : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "head-positions",
            .summary = "puts each head on a line or space of a staff",
            .wakes = {on<Chord>(kOnStatus)},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, Chord, Head>(),
            .posts = kinds<HeadPosition>(),
            .parameters = {
                {"height_spread", 0.25, unit::kSteps.above(0),
                 "The standard deviation of a head's height within the staff."},
                {"ledger_spread", 0.06, unit::kSteps, "The further deviation for each step beyond the staff."},
                {"parity", 0.6, unit::kFactor, "Scales the detector's odds for a line or a space."},
                {"ledgers", 0.6, unit::kFactor, "Scales the detector's score for the number of ledger lines."},
                {"other_staff", -2, unit::kLogOdds, "A head is on another staff than its chord."},
                {"step_taken", -4, unit::kLogOdds, "Another head of the chord is on the same step."},
            }};
  }

  struct Weights {
    double height_spread;
    double ledger_spread;
    double parity;
    double ledgers;
    double other_staff;
    double step_taken;
  };

  explicit HeadPlacer(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

using PlaceWeights = HeadPlacer::Weights;

constexpr int kOuterLine = 4;
constexpr double kFarthest = 12;  // spaces from a staff's middle
constexpr double kRivalReach = 5;
constexpr std::array kStretches{1.0, 0.95, 1.05, 0.9, 1.1, 1.15, 1.2, 1.25};

constexpr double kOnLedgers = 3.3;      // staff spaces from the middle line
constexpr double kStretchSpread = 0.1;  // share
constexpr double kWorthTelling = 0.1;   // log-odds

/// A step that a head may lie on, with the evidence for it.
struct Spot {
  int staff = 0;
  int step = 0;
  double height = 0;
  double parity = 0;
  double ledgers = 0;
  double company = 0;
  double taken = 0;

  double total() const { return height + parity + ledgers + company + taken; }
};
using Spots = std::vector<Spot>;

void rank(Spots& spots) { std::ranges::stable_sort(spots, std::greater{}, &Spot::total); }

/// `stretch` is the distance between ledger lines over that between staff lines.
Spot spotAt(const Head& head, double steps_up, int step, double stretch, const PlaceWeights& weights) {
  const int beyond = std::max(0, std::abs(step) - kOuterLine);
  const int side = step > 0 ? 1 : -1;
  const double expected = step + side * beyond * (stretch - 1);
  const double spread = std::hypot(weights.height_spread, weights.ledger_spread * beyond);
  const int ledgers = side * std::min(beyond / 2, Head::kMostLedgers);
  return {.step = step,
          .height = 2 - squared((steps_up - expected) / spread) / 2 - std::log(spread / weights.height_spread),
          .parity = weights.parity * (step % 2 == 0 ? head.on_line_odds : -head.on_line_odds) / 2,
          .ledgers = weights.ledgers * head.ledger_scores.at(Head::kMostLedgers + ledgers)};
}

/// The likeliest first.
Spots spotsOf(const Strip& strip, const Ref<Head>& head, double stretch, const PlaceWeights& weights) {
  const double y = head.box().centre().y;
  Spots spots;
  for (int staff = 0; staff < std::ssize(strip.staves); ++staff) {
    const StripStaff& lines = strip.staves[staff];
    if (std::abs(lines.middle - y) > kFarthest && staff != nearestStaff(strip, y)) continue;
    const double steps_up = 2 * (lines.middle - y) / lines.size;
    const auto nearest = static_cast<int>(std::lround(steps_up));
    for (int step = nearest - 3; step <= nearest + 3; ++step) {
      spots.push_back(spotAt(*head, steps_up, step, stretch, weights));
      spots.back().staff = staff;
    }
  }
  rank(spots);
  return spots;
}

/// An engraver keeps roughly one spacing of ledger lines, so the heads outside the staves show it together.
double ledgerStretch(const Strip& strip, const std::vector<Ref<Chord>>& chords, const BoardView& board,
                     const PlaceWeights& weights) {
  std::array<double, kStretches.size()> fits{};
  for (const auto& chord : chords) {
    for (const HypothesisId id : chord->heads) {
      const auto head = board.get<Head>(id);
      const double y = head.box().centre().y;
      if (std::abs(strip.staves[nearestStaff(strip, y)].middle - y) < kOnLedgers) continue;
      for (std::size_t i = 0; i < fits.size(); ++i)
        fits.at(i) += spotsOf(strip, head, kStretches.at(i), weights).front().total();
    }
  }
  for (std::size_t i = 0; i < fits.size(); ++i) fits.at(i) -= squared((kStretches.at(i) - 1) / kStretchSpread) / 2;
  return kStretches.at(bestClass(fits));
}

/// Of two heads on one stem that want the same step, the one that minds less gives way.
void separate(Spots& upper, Spots& lower, double penalty) {
  if (upper[0].staff != lower[0].staff || upper[0].step != lower[0].step) return;
  const auto lead = [](const Spots& spots) { return spots[0].total() - spots[1].total(); };
  Spots& yielding = lead(upper) < lead(lower) ? upper : lower;
  yielding[0].taken = penalty;
  rank(yielding);
}

void post(const Ref<Head>& head, const Spots& spots, Proposals& out) {
  for (const Spot& spot : spots) {
    if (spot.total() < spots.front().total() - kRivalReach) break;
    const Draft draft = out.post(HeadPosition{head, spot.staff, spot.step}, head.place())
                            .claims(positionOf(head))
                            .evidence("height", rounded(spot.height))
                            .evidence(spot.step % 2 == 0 ? "on-a-line" : "in-a-space", rounded(spot.parity));
    if (spot.ledgers < -kWorthTelling) draft.evidence("ledger-lines", rounded(spot.ledgers));
    if (spot.company != 0) draft.evidence("away-from-its-chord", spot.company);
    if (spot.taken != 0) draft.evidence("step-taken", spot.taken);
  }
}

HeadPlacer::HeadPlacer(const Settings& settings)
    : weights_{.height_spread = settings.number("height_spread"),
               .ledger_spread = settings.number("ledger_spread"),
               .parity = settings.number("parity"),
               .ledgers = settings.number("ledgers"),
               .other_staff = settings.number("other_staff"),
               .step_taken = settings.number("step_taken")} {}

void HeadPlacer::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  const auto chords = board.accepted<Chord>(strip);
  const double stretch = ledgerStretch(*strip, chords, board, weights_);
  std::map<HypothesisId, Spots> placed;
  for (const auto& chord : chords) {
    Spots* above = nullptr;
    for (const HypothesisId head : chord->heads) {
      const auto [entry, fresh] = placed.try_emplace(head);
      Spots& spots = entry->second;
      if (fresh) {
        spots = spotsOf(*strip, board.get<Head>(head), stretch, weights_);
        for (Spot& spot : spots) spot.company = spot.staff == chord->staff ? 0 : weights_.other_staff;
        rank(spots);
      }
      if (above != nullptr) separate(*above, spots, weights_.step_taken);
      above = &spots;
    }
  }
  for (const auto& [head, spots] : placed) post(board.get<Head>(head), spots, out);
}

}  // namespace

Catalog::Entry headPlacerSource() { return Catalog::entryFor<HeadPlacer>(); }

}  // namespace tafel
