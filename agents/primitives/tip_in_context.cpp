#include "agents/catalog.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {
namespace {

/// A stem has one end. Where a worn stem seems to end and yet points on to a beam, the first end is only a break.
class TipInContext : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "tip-in-context";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "doubts the end of a stem that points on to a beam",
            .wakes = {on<StemTip>()},
            .scope = Scope::kFrame,
            .reads = kinds<StemTip, Head>(),
            .weighs = kinds<StemTip>(),
            .parameters = {
                {"stem_goes_on", -18, unit::kLogOdds, "A stem seems to end here, but points on to a beam."},
                {"stem_points_here", 4, unit::kLogOdds, "A broken stem points to this tip on a beam."},
            }};
  }

  explicit TipInContext(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double stem_goes_on_;
  double stem_points_here_;
};

constexpr double kInLine = 0.35;
constexpr double kLongestBreak = 5;
constexpr double kHeadReach = 1.1;  // from a stem to the middle of a head on it
constexpr double kSurelyBeamed = 3;
constexpr double kNextStem = 2.5;

constexpr double kOtherTip = 0.4;       // staff spaces at least
constexpr double kNextTipHeight = 1.5;  // staff spaces

bool beamed(const StemTip& tip) { return std::max(tip.beam_left_odds, tip.beam_right_odds) > kSurelyBeamed; }

/// The nearest tip on a beam that lies straight ahead, with no head on the way that could own it.
Ref<StemTip> beamedTipAhead(const BoardView& board, const Ref<StemTip>& tip) {
  const Point at = tip.box().centre();
  const double ahead = tip->up ? -1 : 1;
  Ref<StemTip> nearest;
  double least = kLongestBreak;
  for (const auto& other : board.all<StemTip>(Place{tip.frame(), Box::around(at, 2 * kInLine, 2 * kLongestBreak)})) {
    const Point there = other.box().centre();
    const double distance = ahead * (there.y - at.y);
    if (other->up == tip->up && beamed(*other) && std::abs(there.x - at.x) < kInLine && distance > kOtherTip &&
        distance < least)
      std::tie(nearest, least) = std::pair(other, distance);
  }
  if (!nearest) return {};
  const Box way = Box::around({at.x, at.y + ahead * least / 2}, 2 * kHeadReach, least + 1);
  for (const Ref<Head>& head : board.favoured<Head>(Place{tip.frame(), way}))
    if (way.contains(head.box().centre())) return {};
  return nearest;
}

/// A faint tip on a beam whose clear stems come from the other side: the other hand's beam passes there.
bool onAnothersBeam(const BoardView& board, const Ref<StemTip>& end) {
  const auto belief = [](const Ref<StemTip>& tip) { return tip.beliefWithout(TipInContext::kName); };
  const auto beside =
      board.all<StemTip>(Place{end.frame(), Box::around(end.box().centre(), 2 * kNextStem, kNextTipHeight)});
  return belief(end) < 0 && std::ranges::any_of(beside, [&](const Ref<StemTip>& other) {
           return other->up != end->up && beamed(*other) && belief(other) > 0;
         });
}

TipInContext::TipInContext(const Settings& settings)
    : stem_goes_on_(settings.number("stem_goes_on")), stem_points_here_(settings.number("stem_points_here")) {}

void TipInContext::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  std::vector<HypothesisId> supported;
  for (const Ref<StemTip>& tip : board.all<StemTip>(focus)) {
    if (beamed(*tip) || tip->beam_scores.front() < -1) continue;
    const Ref<StemTip> end = beamedTipAhead(board, tip);
    if (!end || onAnothersBeam(board, end)) continue;
    out.weigh(tip, "stem-goes-on", stem_goes_on_, end);
    if (tip.beliefWithout(kName) < -2 || std::ranges::count(supported, end.id()) > 0) continue;
    out.weigh(end, "stem-points-here", stem_points_here_, tip);
    supported.push_back(end);
  }
}

}  // namespace

Catalog::Entry tipInContextSource() { return Catalog::entryFor<TipInContext>(); }

}  // namespace tafel
