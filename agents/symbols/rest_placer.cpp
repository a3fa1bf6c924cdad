#include "agents/symbols/rest_placer.hpp"

#include "knowledge/odds.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

constexpr double kUsualReach = 4.5;  // from the middle line, for the rest of an outer voice

}  // namespace

RestPlacer::RestPlacer(const Settings& settings)
    : sign_share_(settings.number("sign_share")), far_from_staff_(settings.number("far_from_staff")) {}

Declaration RestPlacer::declare() const {
  return {.name = std::string(kName),
          .summary = "puts rests on staves",
          .wakes = {on<RestSign>(kOnPosted | kOnEvidence)},
          .scope = Scope::kFrame,
          .reads = kinds<RestSign>(),
          .posts = kinds<Rest>()};
}

void RestPlacer::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  for (const Ref<RestSign>& sign : board.all<RestSign>(strip)) {
    const double y = sign.box().centre().y;
    const int staff = nearestStaff(*strip, y);
    const Draft rest = out.post(Rest{sign, staff}, sign.place()).restsOn(sign).claims({"symbol", sign});
    // A weak sign already costs its rest the sign's shortfall.
    rest.evidence("sign", rounded(sign_share_ * std::max(sign.belief(), 0.0)), sign);
    if (const double beyond = std::abs(y - strip->staves.at(staff).middle) - kUsualReach; beyond > 0)
      rest.evidence("far-from-staff", rounded(far_from_staff_ * beyond));
  }
}

}  // namespace tafel
