#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/stem_goals.hpp"

namespace tafel {
namespace {

/// Looks beside a stemless head for a stem whose tip was missed. With none, the head is doubted.
class StemSeeker : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "stem-seeker",
            .summary = "looks for the stem of a head that has none",
            .wakes = {on<HeadWithoutStem>()},
            .reads = kinds<HeadWithoutStem, Head, Strokes>(),
            .posts = kinds<StemTip>(),
            .weighs = kinds<Head>(),
            .worth = {.errors_removed = 0.36, .steps = 14},
            .parameters = {
                {"traced", 1, unit::kLogOdds, "A stem was traced from a head that had none."},
                {"no_stem", -2.5, unit::kLogOdds, "No stem was found for a head that needs one."},
            }};
  }

  explicit StemSeeker(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double traced_;
  double no_stem_;
};

constexpr double kShortestTrace = 1.8;
constexpr double kBeamPitch = 0.75;
constexpr double kSeen = 2;

constexpr double kBareStem = 1.2;       // staff spaces next to the head
constexpr double kBeyondTip = 0.4;      // staff spaces
constexpr double kSnapsPerSpace = 2.5;  // so that two heads find the same tip
constexpr double kTipSize = 0.4;        // staff spaces

/// How many beams leave one side of a stem near its tip.
int beamsBeside(const InkMasks& masks, Point tip, bool up, double side, double length) {
  const double depth = std::min(length - kBareStem, 4 * kBeamPitch), inward = up ? 1 : -1, x = tip.x + side * 0.5;
  const double inked = masks.along(Stroke::kBeam, {x, tip.y - inward * kBeyondTip}, {x, tip.y + inward * depth}, 0) *
                       (depth + kBeyondTip);
  return static_cast<int>(std::lround(inked / kBeamPitch));
}

StemTip tracedTip(const InkMasks& masks, Point at, bool up, const Ref<Head>& head) {
  const double length = std::abs(at.y - head.box().centre().y);
  const int left = beamsBeside(masks, at, up, -1, length), right = beamsBeside(masks, at, up, 1, length);
  StemTip tip{.up = up,
              .beam_left_odds = left > 0 ? kSeen : -kSeen,
              .beam_right_odds = right > 0 ? kSeen : -kSeen,
              .small_odds = head->small_odds};
  for (int count = 0; double& score : tip.beam_scores) score = -kSeen * std::abs(count++ - std::max(left, right));
  return tip;
}

StemSeeker::StemSeeker(const Settings& settings)
    : traced_(settings.number("traced")), no_stem_(settings.number("no_stem")) {}

void StemSeeker::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto head = board.get<Head>(board.get<HeadWithoutStem>(focus)->head);
  const InkMasks* masks = masksOf(board, head.frame());
  if (masks == nullptr) return;
  const Point centre = head.box().centre();
  const bool up = head->stem_up_odds > head->stem_down_odds;
  const int direction = up ? -1 : 1;
  for (const int side : {-direction, direction}) {
    const double x = centre.x + side * stemOffset(*head);
    const double end = followStem(*masks, {x, centre.y + 0.5 * direction}, direction);
    if (std::abs(end - centre.y) < kShortestTrace) continue;
    // On the masks' grid, so that the heads of one chord find the same tip.
    const auto snapped = [](double at) { return rounded(std::round(at * kSnapsPerSpace) / kSnapsPerSpace); };
    const Point at{snapped(x), snapped(end)};
    out.post(tracedTip(*masks, at, up, head), {head.frame(), Box::around(at, kTipSize, kTipSize)})
        .restsOn(head.frame())
        .claims({"ink", head.frame(), {static_cast<int>(at.x), static_cast<int>(at.y), direction}})
        .evidence("traced-from-head", traced_, head);
    return;
  }
  out.weigh(head, "no-stem", no_stem_);
}

}  // namespace

Catalog::Entry stemSeekerSource() { return Catalog::entryFor<StemSeeker>(); }

}  // namespace tafel
