#include "agents/catalog.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/stem_goals.hpp"

namespace tafel {
namespace {

/// Follows a headless stem to its root. A weak head there is revived; with none, the stem is doubted.
class HeadSeeker : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "head-seeker",
            .summary = "looks for the head of a stem that has none",
            .wakes = {on<StemWithoutHead>()},
            .reads = kinds<StemWithoutHead, StemTip, Head, Strokes>(),
            .weighs = kinds<Head, StemTip>(),
            .worth = {.errors_removed = 0.1, .steps = 11},
            .parameters = {
                {"at_stem_root", 3.5, unit::kLogOdds, "A weak head lies at the root of a stem that has no other."},
                {"no_head", -3, unit::kLogOdds, "No head was found for a stem."},
            }};
  }

  explicit HeadSeeker(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double at_stem_root_;
  double no_head_;
};

constexpr double kWidestGap = 0.8;

HeadSeeker::HeadSeeker(const Settings& settings)
    : at_stem_root_(settings.number("at_stem_root")), no_head_(settings.number("no_head")) {}

void HeadSeeker::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto tip = board.get<StemTip>(board.get<StemWithoutHead>(focus)->tip);
  const InkMasks* masks = masksOf(board, tip.frame());
  if (masks == nullptr) return;
  Ref<Head> best;
  for (const Ref<Head>& head : board.all<Head>(Place{tip.frame(), tip.box().grown(0.5, 10)})) {
    const Reach reach = reachOf(*masks, tip, head);
    if (head.favoured() || !reach.possible() || reach.gap > kWidestGap) continue;
    if (!best || head.belief() > best.belief()) best = head;
  }
  if (best && best.belief() + at_stem_root_ > 0 && best.belief() + tip.belief() > 0)
    out.weigh(best, "at-stem-root", at_stem_root_, tip);
  else
    out.weigh(tip, "no-head", no_head_);
}

}  // namespace

Catalog::Entry headSeekerSource() { return Catalog::entryFor<HeadSeeker>(); }

}  // namespace tafel
