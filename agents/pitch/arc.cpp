#include "agents/pitch/arc.hpp"

#include <algorithm>
#include <array>

namespace tafel {
namespace {

constexpr int kSamples = 9;
constexpr double kReach = 0.12;

constexpr double kArcStart = 0.1;      // share of its length
constexpr double kArcEnd = 0.9;        // share of its length
constexpr double kPastHead = 0.9;      // staff spaces
constexpr double kWellPastHead = 1.2;  // staff spaces
constexpr double kMostBulges = 8;      // that are tried

/// Where an arc begins, from the centre of its head.
constexpr std::array kStarts{Point{0.9, 0.15}, Point{0.8, 0.45}, Point{0.4, 0.75}, Point{0.3, 1.05}, Point{1.6, 0.4}};

struct Bow {
  Point from;
  Point to;
  double bulge = 0;

  Point at(double t) const {
    return {from.x + t * (to.x - from.x), from.y + t * (to.y - from.y) + bulge * 4 * t * (1 - t)};
  }
};

/// Gives up, with a lower figure, once it cannot beat `best`.
double cover(const InkMasks& masks, const Bow& bow, double best) {
  double covered = 1;
  for (int i = 0; i < kSamples && covered > best; ++i)
    covered -= (1 - masks.near(Stroke::kCurve, bow.at((i + 0.5) / kSamples), kReach)) / kSamples;
  return covered;
}

double runsOn(const InkMasks& masks, const Bow& bow, Point head, double direction) {
  const double y = bow.at(direction < 0 ? kArcStart : kArcEnd).y;
  return masks.along(Stroke::kCurve, {head.x - 0.3 * direction, y}, {head.x + kPastHead * direction, y}, 0.3) *
         masks.near(Stroke::kCurve, {head.x + kWellPastHead * direction, y}, 0.5);
}

}  // namespace

Arc arcBetween(const InkMasks& masks, Point from, Point to) {
  const double span = to.x - from.x;
  const auto bulges = static_cast<int>(std::min(3 + span / 2, kMostBulges));
  Arc arc;
  Bow best;
  for (const Point start : kStarts) {
    const double inset = std::min(start.x, span / 4);
    for (const double side : {-1, 1}) {
      for (int bulge = 1; bulge <= bulges; ++bulge) {
        const Bow bow{
            {from.x + inset, from.y + side * start.y}, {to.x - inset, to.y + side * start.y}, side * bulge / 4};
        if (const double covered = cover(masks, bow, arc.covered); covered > arc.covered) {
          arc.covered = covered;
          best = bow;
        }
      }
    }
  }
  if (arc.covered > 0) arc.runs_on = std::max(runsOn(masks, best, from, -1), runsOn(masks, best, to, 1));
  return arc;
}

}  // namespace tafel
