#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/units.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Gives each rest sign its staff, and doubts one that lies far from any.
class RestPlacer : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "rests",
            .summary = "puts rests on staves",
            .wakes = {on<RestSign>(kOnPosted | kOnEvidence)},
            .scope = Scope::kFrame,
            .reads = kinds<RestSign>(),
            .posts = kinds<Rest>(),
            .parameters = {
                {"sign_share", 1, unit::kFactor, "Scales the belief in the rest's sign."},
                {"far_from_staff", -1, unit::kOddsPerSpace,
                 "A rest lies further from its staff than an outer voice's would."},
            }};
  }

  explicit RestPlacer(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double sign_share_;
  double far_from_staff_;
};

constexpr double kUsualReach = 4.5;  // from the middle line, for the rest of an outer voice

RestPlacer::RestPlacer(const Settings& settings)
    : sign_share_(settings.number("sign_share")), far_from_staff_(settings.number("far_from_staff")) {}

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

}  // namespace

Catalog::Entry restPlacerSource() { return Catalog::entryFor<RestPlacer>(); }

}  // namespace tafel
