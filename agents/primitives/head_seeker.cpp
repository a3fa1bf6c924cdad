#include "agents/primitives/head_seeker.hpp"

#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/stem_goals.hpp"

namespace tafel {
namespace {

constexpr double kWidestGap = 0.8;

}  // namespace

HeadSeeker::HeadSeeker(const Settings& settings)
    : at_stem_root_(settings.number("at_stem_root")), no_head_(settings.number("no_head")) {}

Declaration HeadSeeker::declare() const {
  return {.name = std::string(kName),
          .summary = "looks for the head of a stem that has none",
          .wakes = {on<StemWithoutHead>()},
          .reads = kinds<StemWithoutHead, StemTip, Head, Strokes>()};
}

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

}  // namespace tafel
