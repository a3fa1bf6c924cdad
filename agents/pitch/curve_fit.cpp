#include "agents/pitch/curve_fit.hpp"

#include <cmath>

#include "knowledge/fitted_evidence.hpp"

namespace tafel {
namespace {

constexpr double kWorstFit = 3;
constexpr double kNearlyAsGood = 0.8;

constexpr double kMostInset = 1.3;        // staff spaces
constexpr double kMostOvershoot = 0.1;    // staff spaces
constexpr double kLeastRise = 0.25;       // staff spaces
constexpr double kMostRise = 0.9;         // staff spaces
constexpr double kLeastReach = 0.8;       // staff spaces
constexpr double kFreeSlant = 0.3;        // staff spaces
constexpr double kFreeSlantOfHalf = 0.8;  // staff spaces a tie

/// `inwards` is 1 at the curve's left end.
void addEnd(CurveFit& fit, Point end, Point head, double inwards, bool above) {
  const double inset = inwards * (end.x - head.x);
  fit.falls_short += std::max(0.0, inset - kMostInset);
  fit.overshoots += std::max(0.0, -kMostOvershoot - inset);
  fit.off_height += outside(above ? head.y - end.y : end.y - head.y, kLeastRise, kMostRise);
}

}  // namespace

std::vector<CurveFit> curvesBetween(const std::vector<Ref<TracedCurve>>& curves, std::optional<Point> from,
                                    std::optional<Point> to) {
  std::vector<CurveFit> fits;
  for (const Ref<TracedCurve>& curve : curves) {
    if ((from && curve->right().x < from->x + kLeastReach) || (to && curve->left().x > to->x - kLeastReach)) continue;
    if (from ? curve->left().x > from->x + 7 : curve->right().x < to->x - 7) continue;
    const bool above = curve->bulge() > 0;
    CurveFit fit{curve};
    if (from) addEnd(fit, curve->left(), *from, 1, above);
    if (to) addEnd(fit, curve->right(), *to, -1, above);
    fit.slant =
        std::max(0.0, std::abs(curve->right().y - curve->left().y) - (from && to ? kFreeSlant : kFreeSlantOfHalf));
    if (fit.misfit() < kWorstFit) fits.push_back(fit);
  }
  std::ranges::stable_sort(fits, {}, &CurveFit::misfit);
  fits.resize(fits.size() > 1 && fits[1].misfit() < fits[0].misfit() + kNearlyAsGood ? 2 : 1);
  return fits;
}

}  // namespace tafel
