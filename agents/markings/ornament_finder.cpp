#include "agents/catalog.hpp"
#include "agents/markings/mark_source.hpp"
#include "agents/markings/system_notes.hpp"

namespace tafel {
namespace {

/// Gives each trill, turn and mordent to a chord, and each fermata to a chord or rest.
class OrnamentFinder : public MarkSource {
 public:
  static Declaration declaration() {
    return onNotes(
        {.name = "ornaments",
         .summary = "gives trills, turns, mordents and fermatas to their notes",
         .wakes = {on<MarkSign>(kOnPosted | kOnEvidence)},
         .reads = kinds<MarkSign>(),
         .posts = kinds<NoteMark>(),
         .parameters = {
             {"weakest", -3, unit::kLogOdds, "A mark whose evidence sums to less is not posted."},
             {"weight.fermata", 0.46, unit::kLogOdds, "Weighs the evidence 'fermata'."},
             {"weight.trill", 1.24, unit::kLogOdds, "Weighs the evidence 'trill'."},
             {"weight.turn", 0.11, unit::kLogOdds, "Weighs the evidence 'turn'."},
             {"weight.mordent", -0.37, unit::kLogOdds, "Weighs the evidence 'mordent'."},
             {"weight.inverted-mordent", 0.65, unit::kLogOdds, "Weighs the evidence 'inverted-mordent'."},
             {"weight.clear-sign", 0.69, unit::kFactor, "Weighs the belief in the sign itself, from 0 to 6."},
             {"weight.off-centre", -1.26, unit::kLogOdds, "Weighs the evidence 'off-centre'."},
             {"weight.far-from-its-note", -0.56, unit::kLogOdds, "Weighs the evidence 'far-from-its-note'."},
             {"weight.not-clear-of-its-note", -2.12, unit::kLogOdds, "Weighs the evidence 'not-clear-of-its-note'."},
             {"weight.inside-the-staff", -1.54, unit::kLogOdds, "Weighs the evidence 'inside-the-staff'."},
             {"weight.under-its-note", -1.48, unit::kLogOdds, "Weighs the evidence 'under-its-note'."},
             {"weight.on-a-short-note", -0.95, unit::kLogOdds, "Weighs the evidence 'on-a-short-note'."},
         }});
  }

  using MarkSource::MarkSource;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kOrnamentReach = 2.5;

constexpr double kTurnOffNote = 0.8;    // staff spaces
constexpr double kFurthestTurn = 4.5;   // staff spaces
constexpr double kOrnamentClear = 0.4;  // staff spaces of its note

/// A turn between two notes decorates the first.
std::optional<Seat> seatBefore(const SystemNotes& notes, Point turn) {
  for (const double back : {0.0, 1.0, 2.0, 3.0, 4.0, 5.0})
    if (const auto seat = notes.seatOf({turn.x - back, turn.y}, kTurnOffNote);
        seat && !seat->anchor->event.grace && seat->gap < kFurthestTurn)
      return seat;
  return notes.seatOf(turn, kOrnamentReach);
}

void OrnamentFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const SystemNotes notes(board, focus);
  for (const auto& sign : board.all<MarkSign>(focus)) {
    const auto kind = enumFromName<MarkKind>(sign->kind);
    if (!kind || *kind < MarkKind::kFermata) continue;
    const bool fermata = kind == MarkKind::kFermata;
    const Point at = sign.box().centre();
    const auto seat = kind == MarkKind::kTurn ? seatBefore(notes, at) : notes.seatOf(at, kOrnamentReach, fermata);
    if (!seat) continue;
    const HypothesisId symbol = seat->anchor->event.symbol;
    const StripStaff& staff = notes.strip()->staves.at(seat->anchor->event.staff);
    FittedEvidence evidence(settings());
    evidence.add(sign->kind, 1, sign)
        .add("clear-sign", clearness(sign.belief()), sign)
        .add("off-centre", std::max(0.0, seat->aside - 0.5), symbol)
        .add("far-from-its-note", std::max(0.0, seat->gap - 3), symbol)
        .add("not-clear-of-its-note", std::clamp(kOrnamentClear - seat->gap, 0.0, 1.0), symbol)
        .addIf(outside(at.y, staff.top(), staff.bottom()) == 0, "inside-the-staff")
        .addIf(!seat->above && !fermata, "under-its-note")
        .addIf(fermata && seat->anchor->event.value.length() < Duration(1), "on-a-short-note", symbol);
    if (!evidence.worthPosting()) continue;
    evidence.giveTo(out.post(NoteMark{symbol, *kind, seat->above}, sign.place()))
        .restsOn(sign)
        .claims(meaningOf(sign))
        .claims({fermata ? "fermata" : "ornament", symbol});
  }
}

}  // namespace

Catalog::Entry ornamentFinderSource() { return Catalog::entryFor<OrnamentFinder>(); }

}  // namespace tafel
