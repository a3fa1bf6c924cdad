#include "knowledge/stems.hpp"

#include <cmath>

namespace tafel {
namespace {

constexpr double kStemReach = 0.15;
constexpr double kShortestStem = 1.1;
constexpr double kLongestStem = 24;
constexpr double kWidestSide = 1.9;
constexpr double kLongestBreak = 0.7;

constexpr double kSmallStemOffset = 0.42;  // staff spaces from the middle of its head
constexpr double kStemOffset = 0.6;        // staff spaces
constexpr double kStemRoot = 0.4;          // staff spaces from the middle of its head

}  // namespace

const InkMasks* masksOf(const BoardView& board, HypothesisId strip) {
  const auto strokes = board.all<Strokes>(strip);
  return strokes.empty() ? nullptr : strokes.front()->masks.get();
}

double stemOffset(const Head& head) { return head.small_odds > 0 ? kSmallStemOffset : kStemOffset; }

bool Reach::possible() const { return length > kShortestStem && length < kLongestStem && std::abs(side) < kWidestSide; }

Reach reachOf(const InkMasks& masks, const Ref<StemTip>& tip, const Ref<Head>& head) {
  const Point end = tip.box().centre(), centre = head.box().centre();
  const double up = tip->up ? 1 : -1, offset = stemOffset(*head);
  Reach reach{.length = (centre.y - end.y) * up, .side = (end.x - centre.x) * up / offset};
  if (!reach.possible()) return reach;
  // A long stem may lean, so aim halfway between straight down and the head's edge.
  const double edge = centre.x + std::copysign(offset, end.x - centre.x);
  const Point root{std::abs(reach.side) < 0.5 ? end.x : (end.x + edge) / 2, centre.y - kStemRoot * up};
  reach.gap = (1 - masks.along(Stroke::kStem, end, root, kStemReach)) * reach.length;
  return reach;
}

double followStem(const InkMasks& masks, Point start, int direction) {
  constexpr double kStep = 1.0 / InkMasks::kCellsPerSpace;
  double last = start.y;
  for (Point at = start; std::abs(at.y - last) < kLongestBreak; at.y += direction * kStep)
    if (masks.near(Stroke::kStem, at, kStemReach) > 0.5) last = at.y;
  return last;
}

bool onStem(const BoardView& board, HypothesisId primitive) {
  return std::ranges::any_of(board.restingOn<Chord>(primitive),
                             [](const Ref<Chord>& chord) { return chord->stem != 0; });
}

double hollowOdds(const Head& head) {
  const auto [black, half, whole] = head.shape_scores;
  return std::max(half, whole) - black;
}

bool ownsStem(const Ref<Chord>& chord) {
  const std::vector<Claim>& claims = chord.hypothesis().claims;
  const auto isHead = [&](const Claim& claim) { return std::ranges::count(chord->heads, claim.about) > 0; };
  return chord->tip && std::ranges::none_of(claims, isHead);
}

}  // namespace tafel
