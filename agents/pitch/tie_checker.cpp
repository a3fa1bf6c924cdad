#include "agents/catalog.hpp"
#include "knowledge/score/from_board.hpp"
#include "knowledge/score/staff_plan.hpp"
#include "knowledge/score/tie_ends.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {
namespace {

/// Ties are found before the pitches and the rhythm have settled. This refutes those that the score could not show.
class TieChecker : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "tie-check",
            .summary = "refutes a tie whose ends are not one pitch, the second after the first",
            .wakes = {on<Tie>(kOnPosted), on<BarReading>(kOnStatus), on<NotePitch>(kOnStatus)},
            .timing = Timing::kQuiescence,
            .scope = Scope::kPiece,
            .reads = kinds<Tie, Bar, BarReading, NotePitch>(),
            .weighs = kinds<Tie>(),
            .parameters = {{"cannot_be_written", -30, unit::kLogOdds.upTo(0), "The score could not show the tie."}}};
  }

  explicit TieChecker(const Settings& settings) : cannot_be_written_(settings.number("cannot_be_written")) {}

  void run(const BoardView& board, HypothesisId /*focus*/, Proposals& out) const override {
    static constexpr std::array kFaults{"", "an-end-is-no-note", "pitches-differ", "not-the-next-note",
                                        "struck-between"};
    const std::vector<Ref<Tie>> ties = board.all<Tie>();
    if (ties.empty() || board.accepted<BarReading>().empty()) return;
    std::vector<score::Part> parts = notesFromBoard(board, stripsWithBars(board));
    const TieEnds ends(board, parts);
    for (const Ref<Tie>& tie : ties)
      if (const TieFault fault = ends.faultOf(tie); fault != TieFault::kNone)
        out.weigh(tie, kFaults.at(static_cast<std::size_t>(fault)), cannot_be_written_);
  }

 private:
  double cannot_be_written_;
};

}  // namespace

Catalog::Entry tieCheckerSource() { return Catalog::entryFor<TieChecker>(); }

}  // namespace tafel
