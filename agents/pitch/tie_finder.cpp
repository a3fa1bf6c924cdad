#include "agents/pitch/tie_finder.hpp"

#include <map>

#include "agents/pitch/arc.hpp"
#include "agents/pitch/placed_notes.hpp"
#include "knowledge/detector/ink_masks.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/rhythm.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

using Weights = TieFinder::Weights;

constexpr double kShortest = 1.5;  // nearer heads are a unison
constexpr double kFaintestEnds = -16;
constexpr double kWeakest = -2;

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
  const InkMasks* masks = nullptr;

  std::optional<Arc> arc(Point from, Point to) const {
    return masks != nullptr ? std::optional(arcBetween(*masks, from, to)) : std::nullopt;
  }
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
  System system{.ends = {}, .bars = static_cast<int>(bars.size())};
  for (const auto& strokes : board.all<Strokes>(strip)) system.masks = strokes->masks.get();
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

bool adjoin(const End& from, const End& to, bool same_bar) {
  if (same_bar) return std::ranges::find_first_of(from.releases, to.onsets) != from.releases.end();
  return from.ends_bar && std::ranges::count(to.onsets, Duration()) > 0;
}

struct Judge {
  const BoardView& board;
  const Weights& weights;
  Proposals& out;

  static bool worthALook(const End& from, const End& to) {
    return from.note.head->tie_start_odds + to.note.head->tie_stop_odds > kFaintestEnds;
  }

  void post(const End& from, const End& to, const std::optional<Arc>& arc, bool leaps) const {
    const Ref<Head>& first = from.note.head;
    const Ref<Head>& second = to.note.head;
    const bool same_system = first.frame() == second.frame();
    const bool same_bar = same_system && from.bar == to.bar;
    std::vector<Evidence> terms{{"leaves-the-head", weights.ends * first->tie_start_odds, first},
                                {"reaches-the-head", weights.ends * second->tie_stop_odds, second}};
    if (arc) terms.push_back({"curve", weights.no_curve + weights.curve * squared(arc->covered)});
    if (arc && arc->runs_on > 0) terms.push_back({"curve-runs-on", weights.runs_on * arc->runs_on});
    if (!from.onsets.empty() && from.onsets == from.releases)
      terms.push_back({"from-a-grace-note", weights.from_a_grace_note});
    if (leaps) terms.push_back({"notes-between", weights.notes_between});

    if (from.timed && to.timed)
      terms.push_back(adjoin(from, to, same_bar) ? Evidence{"next-in-time", weights.next_in_time}
                                                 : Evidence{"apart-in-time", weights.apart_in_time});
    if (const auto sign = printedAccidental(board, second); sign && same_system) {
      const auto earlier = printedAccidental(board, first);
      if (same_bar || !earlier || earlier->accidental != sign->accidental)
        terms.push_back({"new-accidental", weights.new_accidental, sign});
    }
    double belief = 0;
    for (const Evidence& term : terms) belief += term.log_odds;
    if (belief < kWeakest) return;
    const Box box = same_system ? first.box().united(second.box()) : first.box();
    const Draft tie = out.post(Tie{first, second}, {first.frame(), box})
                          .restsOn(first.frame())
                          .claims({"tie-from", first})
                          .claims(tieTo(second));
    for (const Evidence& term : terms) tie.evidence(term.name, rounded(term.log_odds), term.because);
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
        post(*from, *to, system.arc(from->note.at, to->note.at), leaps);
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
      post(from, *to, before.arc(from.note.at, edge), false);
    }
  }
};

}  // namespace

TieFinder::TieFinder(const Settings& settings)
    : weights_{.ends = settings.number("ends"),
               .curve = settings.number("curve"),
               .no_curve = settings.number("no_curve"),
               .runs_on = settings.number("runs_on"),
               .notes_between = settings.number("notes_between"),

               .next_in_time = settings.number("next_in_time"),
               .apart_in_time = settings.number("apart_in_time"),
               .new_accidental = settings.number("new_accidental"),
               .from_a_grace_note = settings.number("from_a_grace_note")} {}

Declaration TieFinder::declare() const {
  return {.name = std::string(kName),
          .summary = "finds the curves that join two notes of one pitch",
          .wakes = {on<HeadPosition>(kOnFavoured), on<NoteAccidental>(kOnFavoured), on<StaffClef>(kOnStatus),
                    on<BarReading>(kOnStatus)},
          .scope = Scope::kFrame,
          .reads = kinds<Strip, Strokes, Head, HeadPosition, NoteAccidental, StaffClef, Bar, BarReading, Chord>(),
          .posts = kinds<Tie>()};
}

std::vector<HypothesisId> TieFinder::foci(const BoardView& /*board*/, const Hypothesis& changed,
                                          Scope /*scope*/) const {
  return {changed.place.frame, HypothesisId{}};
}

void TieFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const Judge judge{board, weights_, out};
  if (focus) {
    judge.within(systemOf(board, focus));
    return;
  }
  Ref<Strip> previous;
  System before;
  for (const auto& strip : stripsInOrder(board)) {
    System after = systemOf(board, strip);
    if (previous)
      judge.across(before, after, previous->right,
                   static_cast<int>(std::ssize(strip->staves) - std::ssize(previous->staves)));
    previous = strip;
    before = std::move(after);
  }
}

}  // namespace tafel
