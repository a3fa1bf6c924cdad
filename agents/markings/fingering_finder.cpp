#include <cmath>

#include "agents/catalog.hpp"
#include "agents/markings/mark_source.hpp"
#include "agents/markings/system_notes.hpp"
#include "knowledge/staff_geometry.hpp"

namespace tafel {
namespace {

/// Gives the figures 1 to 5 to heads, unless they count the notes of a tuplet.
class FingeringFinder : public MarkSource {
 public:
  static Declaration declaration() {
    return onNotes(
        {.name = "fingering",
         .summary = "gives figures to heads as fingers, unless they number a tuplet",
         .wakes = {on<Digit>(kOnFavoured)},
         .reads = kinds<Digit>(),
         .posts = kinds<Fingering, TupletNumber>(),
         .parameters = {
             {"weakest", -3, unit::kLogOdds, "A mark whose evidence sums to less is not posted."},
             {"weight.figure", 0.5, unit::kLogOdds, "Weighs the evidence 'figure'."},
             {"weight.clear-figure", 0.3, unit::kFactor, "Weighs the belief in the sign itself, from 0 to 6."},
             {"weight.type-of-a-tuplet", -0.6, unit::kLogOdds, "Weighs the evidence 'type-of-a-tuplet'."},
             {"weight.off-centre", -1, unit::kLogOdds, "Weighs the evidence 'off-centre'."},
             {"weight.far-from-its-note", -1, unit::kLogOdds, "Weighs the evidence 'far-from-its-note'."},
             {"weight.few-in-the-system", -1.5, unit::kLogOdds, "Weighs the evidence 'few-in-the-system'."},
             {"weight.in-a-longer-number", -4, unit::kLogOdds, "Weighs the evidence 'in-a-longer-number'."},
             {"weight.nearer-another-system", -2, unit::kLogOdds, "Weighs the evidence 'nearer-another-system'."},
             {"weight.tuplet-in-the-rhythm", 3, unit::kLogOdds, "Weighs the evidence 'tuplet-in-the-rhythm'."},
             {"weight.type-of-the-figure", 0.5, unit::kLogOdds, "Weighs the evidence 'type-of-the-figure'."},
         }});
  }

  using MarkSource::MarkSource;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kFingeringReach = 1.8;
constexpr double kOneRow = 0.6;
constexpr double kRowHeight = 1.3;
constexpr double kSurestRole = 5;

constexpr double kNextDigit = 1.4;        // staff spaces
constexpr double kDigitBand = 0.1;        // staff spaces
constexpr double kFingerFreeAside = 0.6;  // staff spaces
constexpr double kFingerFreeGap = 2.5;    // staff spaces

struct Figure {
  Ref<Digit> digit;
  int value = 0;
  Point at;
  Seat seat;
};

std::vector<Figure> figuresIn(const BoardView& board, const SystemNotes& notes) {
  std::vector<Figure> figures;
  for (const auto& digit : board.favoured<Digit>(notes.strip())) {
    const Point at = digit.box().centre();
    if (digit->kind.size() != 1 || digit->kind < "1" || digit->kind > "5") continue;
    if (const auto seat = notes.seatOf(at, kFingeringReach))
      figures.push_back({digit, digit->kind[0] - '0', at, *seat});
  }
  return figures;
}

/// A figure's place among those stacked over or under its chord.
struct Stack {
  int nearer = 0;  ///< the rows between it and the chord
  int further = 0;
};

Stack stackOf(const std::vector<Figure>& figures, const Figure& figure) {
  Stack stack;
  for (const Figure& other : figures) {
    if (other.seat.anchor != figure.seat.anchor || other.seat.above != figure.seat.above) continue;
    if (std::abs(other.at.x - figure.at.x) > kOneRow) continue;
    stack.nearer += other.seat.gap < figure.seat.gap - kOneRow ? 1 : 0;
    stack.further += other.seat.gap > figure.seat.gap + kOneRow ? 1 : 0;
  }
  return stack;
}

/// The figures of a stack go to the heads in the same order, the outermost figure to the outermost head.
HypothesisId headOf(const Seat& seat, const Stack& stack) {
  const std::vector<Ref<Head>>& heads = seat.anchor->heads;
  const std::size_t inwards = std::min<std::size_t>(stack.further, heads.size() - 1);
  return heads[seat.above ? inwards : heads.size() - 1 - inwards];
}

/// Whether the rhythm has a tuplet of this many notes here.
bool countsATuplet(const Figure& figure) {
  const TimedEvent& event = figure.seat.anchor->event;
  return event.tuplet_group >= 0 && event.tuplet.actual % figure.value == 0 && figure.value > 1;
}

/// A bar's number, a metronome's or a page's has other figures beside it.
bool inALongerNumber(const BoardView& board, const Figure& figure) {
  return std::ranges::any_of(
      board.favoured<Digit>(Place{figure.digit.frame(), Box::around(figure.at, kNextDigit, kDigitBand)}),
      [&](const auto& other) { return other != figure.digit && (other->kind < "1" || other->kind > "5"); });
}

void FingeringFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const SystemNotes notes(board, focus);
  const std::vector<Figure> figures = figuresIn(board, notes);
  for (const Figure& figure : figures) {
    const Ref<Digit>& digit = figure.digit;
    const HypothesisId chord = figure.seat.anchor->event.symbol;
    const Stack stack = stackOf(figures, figure);
    const double looks_like_a_tuplet = std::clamp(digit->tuplet_odds, -kSurestRole, kSurestRole);
    FittedEvidence finger(settings());
    finger.add("figure", 1, digit)
        .add("clear-figure", clearness(digit.belief()), digit)
        .add("type-of-a-tuplet", std::max(0.0, looks_like_a_tuplet), digit)
        .add("off-centre", std::max(0.0, figure.seat.aside - kFingerFreeAside), chord)
        .add("far-from-its-note", std::max(0.0, figure.seat.gap - kFingerFreeGap - kRowHeight * stack.nearer), chord)
        .addIf(figures.size() < 3, "few-in-the-system")
        .addIf(inALongerNumber(board, figure), "in-a-longer-number")
        .addIf(outsideSystem(*notes.strip(), figure.at), "nearer-another-system");
    if (!finger.worthPosting()) continue;
    finger.giveTo(out.post(Fingering{headOf(figure.seat, stack), figure.value}, digit.place()))
        .restsOn(digit)
        .claims(meaningOf(digit));
    if (!countsATuplet(figure)) continue;
    FittedEvidence number(settings());
    number.add("tuplet-in-the-rhythm", 1, chord).add("type-of-the-figure", looks_like_a_tuplet, digit);
    number.giveTo(out.post(TupletNumber{figure.value}, digit.place())).restsOn(digit).claims(meaningOf(digit));
  }
}

}  // namespace

Catalog::Entry fingeringFinderSource() { return Catalog::entryFor<FingeringFinder>(); }

}  // namespace tafel
