#include <map>
#include <utility>

#include "agents/catalog.hpp"
#include "agents/pitch/arc.hpp"
#include "agents/pitch/curve_fit.hpp"
#include "knowledge/fitted_evidence.hpp"
#include "knowledge/networks/ink_masks.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/placed_notes.hpp"
#include "knowledge/units.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Ties a note to the next of its pitch. With a strip as its focus it looks within that system; with the whole piece,
/// over the breaks between systems.
class TieFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "ties",
        .summary = "finds the curves that join two notes of one pitch",
        .wakes = {on<HeadPosition>(kOnFavoured), on<NoteAccidental>(kOnFavoured), on<StaffClef>(kOnStatus),
                  on<BarReading>(kOnStatus), on<TracedCurve>(kOnStatus)},
        .scope = Scope::kFrame,
        .reads = kinds<Strip, Strokes, TracedCurve, Dot, Head, HeadPosition, NoteAccidental, StaffClef, Bar, BarReading,
                       Chord>(),
        .posts = kinds<Tie>(),
        .parameters = {
            {"weakest", -3, unit::kLogOdds, "A weaker tie is not posted."},
            {"weight.same-pitch", -2.52, unit::kLogOdds, "The prior of a tie between two notes of one pitch."},
            {"weight.leaves-the-head", 0.26, unit::kFactor,
             "Scales the detector's odds that a tie leaves the first head."},
            {"weight.reaches-the-head", 0.45, unit::kFactor,
             "Scales the detector's odds that a tie reaches the second head."},
            {"weight.arc-covered", 5.58, unit::kFactor,
             "Scales the square of the share of an arc between the heads that shows a curve."},
            {"weight.curve-runs-on", -1.07, unit::kLogOdds, "The curve runs on past a head."},
            {"weight.curve", 3.07, unit::kLogOdds, "A traced curve lies between the heads."},
            {"weight.curve-falls-short", -0.3, unit::kOddsPerSpace, "The curve ends short of a head."},
            {"weight.curve-overshoots", -1.41, unit::kOddsPerSpace, "The curve ends beyond a head."},
            {"weight.curve-too-high-or-low", -0.2, unit::kOddsPerSpace,
             "The curve ends too high or too low for a head."},
            {"weight.curve-slants", -1.62, unit::kOddsPerSpace, "One end of the curve is higher than the other."},
            {"weight.between-single-notes", 1.69, unit::kLogOdds,
             "A close curve joins two single notes, so a slur would have no other pitch to join."},
            {"weight.in-a-tied-chord", 1.43, unit::kLogOdds, "Other notes of the two chords are tied."},
            {"weight.no-curve-of-its-own", -2, unit::kLogOdds, "The tie has run together with another of its chord."},
            {"weight.across-systems", -0.33, unit::kLogOdds, "The tie goes on in the next system."},
            {"weight.second-half", 1.17, unit::kLogOdds, "The next system opens with the tie's second half."},
            {"weight.notes-between", -2.42, unit::kLogOdds, "Notes of a nearby pitch stand between the two."},
            {"weight.next-in-time", 0.53, unit::kLogOdds, "The second note starts as the first ends."},
            {"weight.apart-in-time", -2.93, unit::kLogOdds, "The second note does not start as the first ends."},
            {"weight.new-accidental", -3.17, unit::kLogOdds,
             "The second note has an accidental that a tied note would not need."},
            {"weight.from-a-grace-note", -4, unit::kLogOdds, "The first note is a grace note."},
            {"weight.from-a-staccato", -3.03, unit::kLogOdds, "The first note has a staccato dot."},
        }};
  }

  explicit TieFinder(Settings settings) : settings_(std::move(settings)) {}
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;

 private:
  Settings settings_;
};

constexpr double kShortest = 1.5;  // nearer heads are a unison
constexpr double kFaintestEnds = -16;
constexpr double kSurestEnd = 8;

constexpr double kStaccatoColumn = 0.6;  // staff spaces

/// What a tie needs to know of the note at either end.
struct End {
  PlacedNote note;
  int diatonic = 0;
  int bar = 0;
  bool timed = false;
  std::vector<Duration> onsets;  ///< one for each voice that has the head
  std::vector<Duration> releases;
  bool ends_bar = false;
};

struct System {
  std::vector<End> ends;
  int bars = 0;
  Ref<Strokes> strokes{};
  std::vector<Ref<TracedCurve>> curves;

  Arc arc(Point from, Point to) const {
    return strokes && strokes->masks ? arcBetween(*strokes->masks, from, to) : Arc();
  }
};

/// What the page shows between two notes.
struct Ink {
  Arc arc;
  CurveFit fit;
  CurveFit sequel;  ///< at the start of the next system
  bool leaps = false;
  double company = 0;  ///< from 0 to 1: other notes of the two chords are tied
  bool alone = false;  ///< both notes are single, so that a slur has no other pitch to join
};

void addTimes(const BoardView& board, const BarReading& reading, const std::map<HypothesisId, End*>& ends) {
  for (const TimedEvent& event : reading.events) {
    const auto chord = board.get<Chord>(event.symbol);
    if (!chord) continue;
    for (const HypothesisId head : chord->heads) {
      const auto found = ends.find(head);
      if (found == ends.end()) continue;
      End& end = *found->second;
      end.timed = reading.fits;
      end.onsets.push_back(event.onset);
      end.releases.push_back(event.onset + event.duration());
      end.ends_bar = end.ends_bar || end.releases.back() >= reading.length;
    }
  }
}

System systemOf(const BoardView& board, HypothesisId strip) {
  const auto clefs = board.accepted<StaffClef>(strip);
  const auto bars = barsOf(board, strip);
  System system{.ends = {}, .bars = static_cast<int>(bars.size()), .curves = board.accepted<TracedCurve>(strip)};
  for (const auto& strokes : board.all<Strokes>(strip)) system.strokes = strokes;
  for (const PlacedNote& note : placedNotes(board, strip)) {
    const auto before = std::ranges::count_if(bars, [&](const auto& bar) { return bar->right <= note.at.x; });
    system.ends.push_back({note, writtenPitch(note, clefs).diatonic(), static_cast<int>(before), false, {}, {}});
  }
  std::map<HypothesisId, End*> by_head;
  for (End& end : system.ends) by_head[end.note.head] = &end;
  for (const auto& bar : bars)
    if (const auto reading = board.winner<BarReading>(readingOf(bar))) addTimes(board, *reading, by_head);
  return system;
}

/// The accepted strip that is played just after this one (step 1) or before it (step -1); null if there is none.
Ref<Strip> neighbourOf(const BoardView& board, const Ref<Strip>& strip, int step) {
  const auto rank = [&](const Ref<Strip>& one) { return std::pair(step * one->page, step * one->order); };
  const auto nearestIn = [&](const Region& region) {
    Ref<Strip> nearest;
    for (const Ref<Strip>& other : board.accepted<Strip>(region))
      if (rank(other) > rank(strip) && (!nearest || rank(other) < rank(nearest))) nearest = other;
    return nearest;
  };
  for (const int page : {strip->page, strip->page + step})
    if (const Ref<Strip> found = nearestIn(Region::page(page))) return found;
  return nearestIn({});
}

bool adjoin(const End& from, const End& to, bool same_bar) {
  if (same_bar) return std::ranges::find_first_of(from.releases, to.onsets) != from.releases.end();
  return from.ends_bar && std::ranges::count(to.onsets, Duration()) > 0;
}

bool together(const End& one, const End& other) {
  return &one != &other && one.note.staff() == other.note.staff() &&
         std::abs(one.note.at.x - other.note.at.x) < kShortest;
}

/// How sure the detector is of a tie between two other heads of these chords.
double companyOf(const System& system, const End& from, const End& to) {
  double surest = 0;
  for (const End& first : system.ends) {
    if (!together(first, from)) continue;
    for (const End& second : system.ends)
      if (together(second, to) && second.diatonic == first.diatonic)
        surest = std::max(surest, chanceOf((first.note.head->tie_start_odds + second.note.head->tie_stop_odds) / 2));
  }
  return surest;
}

struct Judge {
  const BoardView& board;
  const Settings& settings;
  Proposals& out;

  static bool worthALook(const End& from, const End& to) {
    return from.note.head->tie_start_odds + to.note.head->tie_stop_odds > kFaintestEnds;
  }

  /// Repeated notes with dots under a curve are portato.
  HypothesisId staccatoAt(const Ref<Head>& head) const {
    for (const auto& dot :
         board.favoured<Dot>(Place{head.frame(), Box::around(head.box().centre(), kStaccatoColumn, 3)}))
      if (dot->kind == DotRole::kStaccato) return dot;
    return {};
  }

  static void addInk(FittedEvidence& evidence, const Ink& ink) {
    evidence.add("same-pitch")
        .add("arc-covered", squared(ink.arc.covered))
        .add("curve-runs-on", ink.arc.runs_on)
        .add("in-a-tied-chord", ink.company)
        .addIf(ink.fit.shared, "no-curve-of-its-own")
        .addIf(ink.leaps, "notes-between");
    if (const CurveFit& fit = ink.fit; fit.curve) {
      evidence.add("curve", 1, fit.curve)
          .addIf(ink.alone && !ink.leaps && fit.isClose(), "between-single-notes", fit.curve)
          .add("curve-falls-short", fit.falls_short, fit.curve)
          .add("curve-overshoots", fit.overshoots, fit.curve)
          .add("curve-too-high-or-low", fit.off_height, fit.curve)
          .add("curve-slants", fit.slant, fit.curve);
    }
  }

  void addNotes(FittedEvidence& evidence, const End& from, const End& to) const {
    const Ref<Head>& first = from.note.head;
    const Ref<Head>& second = to.note.head;
    const bool same_system = first.frame() == second.frame();
    const bool same_bar = same_system && from.bar == to.bar;
    const HypothesisId dot = staccatoAt(first);
    evidence.add("leaves-the-head", std::clamp(first->tie_start_odds, -kSurestEnd, kSurestEnd), first)
        .add("reaches-the-head", std::clamp(second->tie_stop_odds, -kSurestEnd, kSurestEnd), second)
        .addIf(!from.onsets.empty() && from.onsets == from.releases, "from-a-grace-note")
        .addIf(static_cast<bool>(dot), "from-a-staccato", dot)
        .addIf(!same_system, "across-systems");
    if (from.timed && to.timed) evidence.add(adjoin(from, to, same_bar) ? "next-in-time" : "apart-in-time");
    if (const auto sign = printedAccidental(board, second); sign && same_system) {
      const auto earlier = printedAccidental(board, first);
      evidence.addIf(same_bar || !earlier || earlier->accidental != sign->accidental, "new-accidental", sign);
    }
  }

  void post(const End& from, const End& to, const Ink& ink) const {
    FittedEvidence evidence(settings);
    addInk(evidence, ink);
    addNotes(evidence, from, to);
    evidence.addIf(static_cast<bool>(ink.sequel.curve), "second-half", ink.sequel.curve);
    if (!evidence.worthPosting()) return;
    const Ref<Head>& first = from.note.head;
    const Ref<Head>& second = to.note.head;
    const Box box = first.frame() == second.frame() ? first.box().united(second.box()) : first.box();
    const Draft tie = evidence.giveTo(out.post(Tie{first, second}, {first.frame(), box}))
                          .restsOn(first.frame())
                          .claims({"tie-from", first})
                          .claims(tieTo(second));
    for (const CurveFit& fit : {ink.fit, ink.sequel})
      if (fit.isClose()) tie.restsOn(fit.curve).claims(meaningOf(fit.curve));
  }

  void within(const System& system) const {
    for (auto from = system.ends.begin(); from != system.ends.end(); ++from) {
      double last_x = std::numeric_limits<double>::infinity();
      for (auto to = from + 1; to != system.ends.end() && to->bar <= from->bar + 1 && to->note.at.x < last_x; ++to) {
        if (to->diatonic != from->diatonic || to->note.staff() != from->note.staff()) continue;
        if (to->note.at.x < from->note.at.x + kShortest) continue;
        // Another voice may strike the pitch while this note is held.
        if (!from->timed || to->bar != from->bar || to->onsets.empty() ||
            to->onsets.front() >= std::ranges::max(from->releases))
          last_x = std::min(last_x, to->note.at.x + kShortest);
        if (!worthALook(*from, *to)) continue;
        const bool leaps = std::any_of(from + 1, to, [&](const End& other) {
          return other.note.staff() == from->note.staff() && std::abs(other.diatonic - from->diatonic) < 4 &&
                 other.note.at.x > from->note.at.x + kShortest && other.note.at.x < to->note.at.x - kShortest;
        });
        const Arc arc = system.arc(from->note.at, to->note.at);
        const double company = companyOf(system, *from, *to);
        const bool alone = std::ranges::none_of(
            system.ends, [&](const End& other) { return together(other, *from) || together(other, *to); });
        std::vector<CurveFit> fits = curvesBetween(system.curves, from->note.at, to->note.at);
        // The ties of a close chord run together, and may be traced as fewer than they are.
        if (company > 0.5 && fits.front().curve) fits.push_back({.shared = true});
        for (const CurveFit& fit : fits) post(*from, *to, {arc, fit, {}, leaps, company, alone});
      }
    }
  }

  /// A tie over a system break is drawn as two halves.
  void across(const System& before, const System& after, double right_end, int staves_gained) const {
    for (const End& from : before.ends) {
      const auto same = [&](const End& other, int shift) {
        return other.diatonic == from.diatonic && other.note.staff() == from.note.staff() + shift;
      };
      const auto later = [&](const End& end) { return same(end, 0) && end.note.at.x > from.note.at.x + kShortest; };
      if (from.bar < before.bars - 1 || std::ranges::any_of(before.ends, later)) continue;
      const auto to = std::ranges::find_if(after.ends, [&](const End& end) { return same(end, staves_gained); });
      if (to == after.ends.end() || to->bar > 0 || !worthALook(from, *to)) continue;
      // Half a curve might as well be a slur's, so here the rhythm must agree.
      if (from.timed && to->timed && !adjoin(from, *to, false)) continue;
      const Point edge{std::max(right_end, from.note.at.x + kShortest), from.note.at.y};
      const Arc arc = before.arc(from.note.at, edge);
      const CurveFit sequel = curvesBetween(after.curves, {}, to->note.at).front();
      for (const CurveFit& fit : curvesBetween(before.curves, from.note.at, {}))
        post(from, *to, {arc, fit, sequel, false});
    }
  }
};

std::vector<HypothesisId> TieFinder::foci(const BoardView& board, const Hypothesis& changed, Scope /*scope*/) const {
  const Ref<Strip> strip = board.get<Strip>(changed.place.frame);
  if (!strip) return {};
  // A strip's run also finds the ties that lead out of it.
  const Ref<Strip> before = neighbourOf(board, strip, -1);
  if (!before) return {strip};
  return {before, strip};
}

void TieFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const Judge judge{board, settings_, out};
  const Ref<Strip> strip = board.get<Strip>(focus);
  if (!strip) return;
  const System system = systemOf(board, strip);
  judge.within(system);
  if (const Ref<Strip> next = neighbourOf(board, strip, 1))
    judge.across(system, systemOf(board, next), strip->right,
                 static_cast<int>(std::ssize(next->staves) - std::ssize(strip->staves)));
}

}  // namespace

Catalog::Entry tieFinderSource() { return Catalog::entryFor<TieFinder>(); }

}  // namespace tafel
