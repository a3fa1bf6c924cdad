#include "agents/catalog.hpp"
#include "blackboard/verdict.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/pitch.hpp"
#include "knowledge/vocabulary/stated.hpp"

namespace tafel {
namespace {

/// Puts an asserted clef on its staff. One that corrects the opening of a system also corrects the next systems, as
/// long as they were misread in the same way and no other clef comes between.
class StatedClefs : public KnowledgeSource {
 public:
  static constexpr std::string_view kName = "stated-clefs";

  static Declaration declaration() {
    return {.name = std::string(kName),
            .summary = "puts an asserted clef on its staff, and on the next systems that were misread alike",
            .wakes = {on<StatedClef>(kOnStatus), on<StaffClef>(kOnPosted | kOnEvidence)},
            .scope = Scope::kPiece,
            .reads = kinds<StatedClef, Strip, StaffClef>(),
            .posts = kinds<StaffClef>()};
  }

  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kClefWidth = 3;

Claim clefOf(HypothesisId strip, int staff, double x) { return {"clef", strip, {staff, static_cast<int>(x)}, x == 0}; }

void postClef(const Ref<Strip>& strip, int staff, const Ref<StatedClef>& stated, Proposals& out) {
  const StripStaff& lines = strip->staves.at(staff);
  const double left = std::max(lines.left, stated->x);
  out.post(StaffClef{staff, stated->x, stated->clef}, {strip, {left, lines.top(), left + kClefWidth, lines.bottom()}})
      .restsOn(strip)
      .claims(clefOf(strip, staff, stated->x))
      .evidence(kStated, kVerdictOdds, stated);
}

template <class T>
bool anyClef(const BoardView& board, HypothesisId strip, int staff, bool opening) {
  return std::ranges::any_of(board.accepted<T>(strip),
                             [&](const Ref<T>& clef) { return clef->staff == staff && (clef->x == 0) == opening; });
}

/// Staves are followed from the bottom, since one that comes and goes is usually above the piano's.
void carryOn(const BoardView& board, const Ref<StatedClef>& stated, Proposals& out) {
  const auto opening = [&](HypothesisId strip, int staff) {
    const auto read = overruled<StaffClef>(board, clefOf(strip, staff, 0), StatedClefs::kName);
    return read ? std::optional(read->clef) : std::nullopt;
  };
  const std::optional<Clef> misread = opening(stated.frame(), stated->staff);
  const std::vector<Ref<Strip>> strips = stripsInOrder(board);
  int staff = stated->staff;
  for (auto at = std::ranges::find(strips, stated.frame(), &Ref<Strip>::id); strips.end() - at > 1; ++at) {
    const Ref<Strip>& next = at[1];
    if (anyClef<StaffClef>(board, *at, staff, false) || anyClef<StatedClef>(board, *at, staff, false)) return;
    staff += static_cast<int>(std::ssize(next->staves) - std::ssize((*at)->staves));
    if (staff < 0 || anyClef<StatedClef>(board, next, staff, true) || opening(next, staff) != misread) return;
    postClef(next, staff, stated, out);
  }
}

std::vector<HypothesisId> StatedClefs::foci(const BoardView& board, const Hypothesis& /*changed*/,
                                            Scope /*scope*/) const {
  if (board.all<StatedClef>().empty()) return {};
  return {HypothesisId{}};
}

void StatedClefs::run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const {
  for (const Ref<StatedClef>& stated : board.accepted<StatedClef>()) {
    postClef(board.get<Strip>(stated.frame()), stated->staff, stated, out);
    if (stated->x == 0) carryOn(board, stated, out);
  }
}

}  // namespace

Catalog::Entry statedClefsSource() { return Catalog::entryFor<StatedClefs>(); }

}  // namespace tafel
