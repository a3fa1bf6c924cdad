#include "agents/pitch/curve_fit.hpp"

#include <cmath>

#include "knowledge/fitted_evidence.hpp"

namespace tafel {
namespace {

constexpr double kWorstFit = 3;
constexpr double kNearlyAsGood = 0.8;

/// `inwards` is 1 at the curve's left end.
void addEnd(CurveFit& fit, Point end, Point head, double inwards, bool above) {
  const double inset = inwards * (end.x - head.x);
  fit.falls_short += std::max(0.0, inset - 1.3);
  fit.overshoots += std::max(0.0, -0.1 - inset);
  fit.off_height += outside(above ? head.y - end.y : end.y - head.y, 0.25, 0.9);
}

}  // namespace

std::vector<CurveFit> curvesBetween(const std::vector<Ref<TracedCurve>>& curves, std::optional<Point> from,
                                    std::optional<Point> to) {
  std::vector<CurveFit> fits;
  for (const Ref<TracedCurve>& curve : curves) {
    if ((from && curve->right().x < from->x + 0.8) || (to && curve->left().x > to->x - 0.8)) continue;
    if (from ? curve->left().x > from->x + 7 : curve->right().x < to->x - 7) continue;
    const bool above = curve->bulge() > 0;
    CurveFit fit{curve};
    if (from) addEnd(fit, curve->left(), *from, 1, above);
    if (to) addEnd(fit, curve->right(), *to, -1, above);
    fit.slant = std::max(0.0, std::abs(curve->right().y - curve->left().y) - (from && to ? 0.3 : 0.8));
    if (fit.misfit() < kWorstFit) fits.push_back(fit);
  }
  std::ranges::stable_sort(fits, {}, &CurveFit::misfit);
  fits.resize(fits.size() > 1 && fits[1].misfit() < fits[0].misfit() + kNearlyAsGood ? 2 : 1);
  return fits;
}

}  // namespace tafel
