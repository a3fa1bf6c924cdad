#include "knowledge/staff_geometry.hpp"

#include "knowledge/odds.hpp"

namespace tafel {
namespace {

constexpr double kHalfStaff = 2;
constexpr double kImpossible = -30;

constexpr double kLedgerSpread = 0.25;     // staff spaces
constexpr double kSpreadPerLedger = 0.12;  // staff spaces
constexpr double kCostOfFarStaff = 0.4;    // log-odds for each staff space
constexpr double kNeedsNoLedger = 0.75;    // staff spaces beyond the outer line

std::vector<double> foreignMiddles(const Strip& strip, double x) {
  std::vector<double> middles;
  if (strip.above) middles.push_back(*strip.above - kHalfStaff);
  if (strip.below) middles.push_back(*strip.below + kHalfStaff);
  for (const StripStaff& ossia : strip.ossias)
    if (ossia.left <= x && x <= ossia.right) middles.push_back(ossia.middle);
  return middles;
}

}  // namespace

int nearestStaff(const Strip& strip, double y) {
  const auto distance = [&](const StripStaff& staff) { return std::abs(staff.middle - y); };
  return static_cast<int>(std::ranges::min_element(strip.staves, {}, distance) - strip.staves.begin());
}

bool outsideSystem(const Strip& strip, Point at) {
  const double own = std::abs(strip.staves.at(nearestStaff(strip, at.y)).middle - at.y);
  return std::ranges::any_of(foreignMiddles(strip, at.x), [&](double middle) { return std::abs(middle - at.y) < own; });
}

double hangsFrom(const Head& head, double y, double middle) {
  const double beyond = std::abs(y - middle) - kHalfStaff;
  double best = kImpossible;
  for (int ledgers = 0; ledgers <= Head::kMostLedgers; ++ledgers) {
    // A head with n ledger lines is on the nth or in the space past it, and plates space them unevenly.
    const double too_near = ledgers == 0 ? 0 : std::max(0.0, ledgers - beyond);
    const double too_far = ledgers == Head::kMostLedgers ? 0 : std::max(0.0, beyond - ledgers - 0.5);
    const double misfit = squared((too_near + too_far) / (kLedgerSpread + kSpreadPerLedger * ledgers)) / 2;
    const double seen = head.ledger_scores.at(Head::kMostLedgers + (y < middle ? ledgers : -ledgers));
    best = std::max(best, seen - misfit - kCostOfFarStaff * std::max(0.0, beyond));
  }
  return best;
}

int staffOfHead(const Strip& strip, const Head& head, double y) {
  const int nearest = nearestStaff(strip, y);
  if (std::abs(strip.staves.at(nearest).middle - y) < kHalfStaff + kNeedsNoLedger) return nearest;
  const auto fit = [&](const StripStaff& staff) {
    return hangsFrom(head, y, staff.middle) - std::abs(staff.middle - y) / 100;
  };
  return static_cast<int>(std::ranges::max_element(strip.staves, {}, fit) - strip.staves.begin());
}

double ownHeadOdds(const Strip& strip, const Head& head, Point at) {
  const double middle = strip.staves.at(staffOfHead(strip, head, at.y)).middle;
  if (std::abs(middle - at.y) < kHalfStaff + kNeedsNoLedger) return -kImpossible;
  // The lines of a small staff look like ledger lines.
  for (const StripStaff& ossia : strip.ossias)
    if (Box{ossia.left, ossia.top(), ossia.right, ossia.bottom()}.contains(at)) return kImpossible;
  double foreign = kImpossible;
  for (const double other : foreignMiddles(strip, at.x)) foreign = std::max(foreign, hangsFrom(head, at.y, other));
  return hangsFrom(head, at.y, middle) - foreign;
}

}  // namespace tafel
