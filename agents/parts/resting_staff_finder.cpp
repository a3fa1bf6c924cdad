#include <numeric>

#include "agents/catalog.hpp"
#include "knowledge/score/staff_plan.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/pitch.hpp"

namespace tafel {
namespace {

class RestingStaffFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "staves-present",
            .summary = "says which of the score's staves a system has that leaves some out",
            .wakes = {on<StaffPlayer>(kOnStatus), on<Bar>(kOnStatus), on<StaffClef>(kOnStatus)},
            .timing = Timing::kQuiescence,
            .scope = Scope::kPiece,
            .reads = kinds<Strip, Bar, StaffPlayer, StaffClef>(),
            .posts = kinds<StavesPresent>(),
            .parameters = {{"unusual", -3, unit::kLogOdds.upTo(0), "A system leaves out other staves than is usual."}}};
  }

  explicit RestingStaffFinder(const Settings& settings) : unusual_(settings.number("unusual")) {}

  void run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const override {
    const std::vector<Ref<Strip>> strips = stripsWithBars(board);
    const StaffPlan plan(board, strips);
    for (const Ref<Strip>& strip : strips)
      for (const Player player : {Player::kSolo, Player::kPiano})
        postPlaces(board, strip, player, plan.stavesOf(player), out);
  }

 private:
  void postPlaces(const BoardView& board, const Ref<Strip>& strip, Player player, int all, Proposals& out) const {
    const int present = stavesPlayedBy(board, strip, player);
    if (present == 0 || present == all) return;
    const std::vector<int> usual = usualPlaces(board, strip, player, present, all);
    const StripStaff& top = strip->staves.front();
    const Place place{strip, {top.left, top.top(), top.right, strip->staves.back().bottom()}};
    for (int first = 0; first + present <= all; ++first) {
      std::vector<int> places(present);
      std::iota(places.begin(), places.end(), first);
      out.post(StavesPresent{player, places}, place)
          .claims(stavesPresentIn(strip, player))
          .evidence("usual-staves", places == usual ? 0 : unusual_);
    }
  }

  double unusual_;
};

}  // namespace

Catalog::Entry restingStaffFinderSource() { return Catalog::entryFor<RestingStaffFinder>(); }

}  // namespace tafel
