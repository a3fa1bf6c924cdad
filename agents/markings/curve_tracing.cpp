#include "agents/markings/curve_tracing.hpp"

#include <cmath>
#include <optional>
#include <span>

#include "agents/markings/mask_runs.hpp"
#include "knowledge/odds.hpp"

namespace tafel {
namespace {

// In cells.
constexpr std::size_t kTangent = 6;
constexpr std::size_t kBendWindow = 13;
constexpr std::size_t kShortestPiece = 2;
// In spaces and radians.
constexpr double kShortestCurve = 0.7;
constexpr double kLongestGap = 14;
constexpr double kCuspAngle = 0.45;
constexpr double kClearBend = 0.08;

constexpr double kJoinMiss = 0.35;         // staff spaces
constexpr double kJoinMissPerGap = 0.08;   // for each staff space of the gap
constexpr double kKinkAgainstBend = 0.35;  // change of slope
constexpr double kKinkWithBend = 0.8;      // change of slope
constexpr double kCurveSlack = 0.2;        // staff spaces
constexpr double kHairpinSlack = 0.3;      // staff spaces
constexpr double kSeenInGap = 0.8;         // share of a gap that ink in it excuses
constexpr double kGapPerWidth = 0.25;      // of the two pieces
constexpr double kWidestJoin = 5;          // staff spaces
constexpr double kJoinLimit = 1.2;         // the greatest of these misfits together

using Piece = std::vector<MaskRun>;
using Stretch = std::span<const MaskRun>;

Stretch firstOf(Stretch runs, std::size_t count) { return runs.first(std::min(count, runs.size())); }
Stretch lastOf(Stretch runs, std::size_t count) { return runs.last(std::min(count, runs.size())); }
double widthOf(Stretch runs) { return runs.back().centre.x - runs.front().centre.x; }

double slopeOf(Stretch runs) {
  LineFit line;
  for (const MaskRun& run : runs) line.add(run.centre);
  return line.slope();
}

/// Positive for an arch, which turns clockwise.
double bendOf(Stretch runs) {
  if (runs.size() < 4) return 0;
  const Point from = runs.front().centre, middle = runs[runs.size() / 2].centre, to = runs.back().centre;
  return std::lerp(from.y, to.y, (middle.x - from.x) / (to.x - from.x)) - middle.y;
}

/// The stretches between forks and ends.
std::vector<Piece> unbranchedPieces(const std::vector<std::vector<MaskRun>>& columns) {
  std::vector<Piece> pieces;
  std::vector<std::size_t> open;
  Stretch before;
  for (const std::vector<MaskRun>& column : columns) {
    std::vector<std::size_t> continued;
    for (const MaskRun& run : column) {
      const auto touching = [](const MaskRun& one) {
        return [&one](const MaskRun& other) { return one.touches(other); };
      };
      const auto left = std::ranges::find_if(before, touching(run));
      const bool plain =
          std::ranges::count_if(before, touching(run)) == 1 && std::ranges::count_if(column, touching(*left)) == 1;
      continued.push_back(plain ? open[left - before.begin()] : pieces.size());
      (plain ? pieces[continued.back()] : pieces.emplace_back()).push_back(run);
    }
    open = std::move(continued);
    before = column;
  }
  return pieces;
}

/// A cusp is a sharp turn against the bend of both sides.
std::optional<std::size_t> sharpestCusp(Stretch runs) {
  std::optional<std::size_t> cusp;
  double sharpest = kCuspAngle;
  for (std::size_t at = kTangent; at + kTangent <= runs.size(); ++at) {
    const Stretch left = runs.first(at), right = runs.subspan(at);
    const double turn = std::atan(slopeOf(firstOf(right, kTangent))) - std::atan(slopeOf(lastOf(left, kTangent)));
    if (std::abs(turn) <= sharpest) continue;
    const double bends = bendOf(lastOf(left, kBendWindow)) + bendOf(firstOf(right, kBendWindow));
    if (std::copysign(1.0, turn) * bends > -kClearBend) continue;
    sharpest = std::abs(turn);
    cusp = at;
  }
  return cusp;
}

void cutAtCusps(std::vector<Piece>& pieces) {
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    while (const std::optional<std::size_t> cusp = sharpestCusp(pieces[i])) {
      Piece rest(pieces[i].begin() + static_cast<std::ptrdiff_t>(*cusp), pieces[i].end());
      pieces[i].resize(*cusp);
      pieces.push_back(std::move(rest));
    }
  }
}

/// How badly `right` carries on from `left`; above 1 it does not.
double joinCost(const InkMasks& masks, Stretch left, Stretch right) {
  constexpr double kNever = 100;
  const Point from = left.back().centre, to = right.front().centre;
  const double gap = to.x - from.x;
  if (gap <= 0 || gap > kLongestGap || std::abs(to.y - from.y) > 1 + 2 * gap) return kNever;
  const std::size_t window = kTangent + static_cast<std::size_t>(gap);
  const bool left_aims = left.size() >= 4, right_aims = right.size() >= 4;
  const double out = slopeOf(left_aims ? lastOf(left, window) : firstOf(right, window));
  const double in = right_aims ? slopeOf(firstOf(right, window)) : out;
  const double turn = std::atan(in) - std::atan(out);
  const double bend = bendOf(left) + bendOf(right);
  const bool against_the_bend = turn * bend < 0 && std::abs(bend) > kClearBend;
  const double slope = (in + out) / 2;
  const double miss =
      std::abs(to.y - from.y - gap * slope) / std::hypot(1, slope) / (kJoinMiss + kJoinMissPerGap * gap);
  const double kink = std::abs(turn) / (against_the_bend ? kKinkAgainstBend : kKinkWithBend);
  if (std::max(miss, kink) > 1) return kNever;
  // The detector takes the flat middle of a long slur for a hairpin now and then.
  const double seen = std::max(masks.along(Stroke::kCurve, from, to, kCurveSlack),
                               masks.along(Stroke::kHairpin, from, to, kHairpinSlack));
  const double blank =
      gap * (1 - kSeenInGap * seen) / std::min(1 + kGapPerWidth * (widthOf(left) + widthOf(right)), kWidestJoin);
  return std::hypot(miss, kink, blank) / kJoinLimit;
}

/// Takes the piece that carries a curve on best to one side, and leaves it empty. False if there is none.
bool grow(const InkMasks& masks, Piece& curve, std::vector<Piece>& pieces, bool rightwards) {
  Piece* best = nullptr;
  double least = 1;
  for (Piece& piece : pieces) {
    if (piece.empty()) continue;
    const double cost = rightwards ? joinCost(masks, curve, piece) : joinCost(masks, piece, curve);
    if (cost >= least) continue;
    least = cost;
    best = &piece;
  }
  if (best == nullptr) return false;
  curve.insert(rightwards ? curve.end() : curve.begin(), best->begin(), best->end());
  best->clear();
  return true;
}

TracedCurve sampled(const Piece& runs) {
  TracedCurve curve;
  const std::size_t steps = std::min(runs.size() - 1, 4 + static_cast<std::size_t>(widthOf(runs) / 4));
  for (std::size_t step = 0; step <= steps; ++step) {
    const Point at = runs[step * (runs.size() - 1) / steps].centre;
    curve.points.push_back({rounded(at.x), rounded(at.y)});
  }
  for (const MaskRun& run : runs) curve.clarity += run.strength;
  curve.clarity = rounded(curve.clarity / (widthOf(runs) / kMaskCell + 1));
  return curve;
}

}  // namespace

std::vector<TracedCurve> traceCurves(const InkMasks& masks) {
  std::vector<Piece> pieces = unbranchedPieces(runsOf(masks, Stroke::kCurve));
  std::erase_if(pieces, [](const Piece& piece) { return piece.size() < kShortestPiece; });
  cutAtCusps(pieces);
  std::ranges::stable_sort(pieces, std::greater{}, [](const Piece& piece) { return piece.size(); });
  std::vector<TracedCurve> curves;
  for (Piece& seed : pieces) {
    if (seed.size() < 4) continue;
    Piece curve;
    curve.swap(seed);
    for (const bool rightwards : {true, false})
      while (grow(masks, curve, pieces, rightwards)) continue;
    if (widthOf(curve) >= kShortestCurve) curves.push_back(sampled(curve));
  }
  std::ranges::stable_sort(curves, {}, [](const TracedCurve& curve) { return curve.left().x; });
  return curves;
}

}  // namespace tafel
