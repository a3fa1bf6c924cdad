#include <cmath>

#include "agents/catalog.hpp"
#include "agents/markings/mark_source.hpp"
#include "agents/markings/system_notes.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/pitch.hpp"

namespace tafel {
namespace {

/// Finds the chords at the ends of each curve, and follows a curve that runs off its system into the next.
class SlurFinder : public MarkSource {
 public:
  static Declaration declaration() {
    return onNotes(
        {.name = "slurs",
         .summary = "joins the chords at the ends of each curve, also across systems",
         .wakes = {on<TracedCurve>(kOnStatus), on<Tie>(kOnPosted | kOnEvidence | kOnFavoured)},
         .reads = kinds<Strokes, TracedCurve, Tie, Digit>(),
         .posts = kinds<Slur>(),
         .parameters = {
             {"weakest", -3, unit::kLogOdds, "A mark whose evidence sums to less is not posted."},
             {"weight.curve", 4.11, unit::kLogOdds, "Weighs the evidence 'curve'."},
             {"weight.faint", -4.88, unit::kLogOdds, "Weighs the evidence 'faint'."},
             {"weight.short", -1.99, unit::kLogOdds, "Weighs the evidence 'short'."},
             {"weight.short-from-a-grace-note", 0.23, unit::kLogOdds, "Weighs the evidence 'short-from-a-grace-note'."},
             {"weight.length", 0.88, unit::kLogOdds, "Weighs the evidence 'length'."},
             {"weight.straight", -3.2, unit::kLogOdds, "Weighs the evidence 'straight'."},
             {"weight.start-off-its-note", -2.49, unit::kLogOdds, "Weighs the evidence 'start-off-its-note'."},
             {"weight.end-off-its-note", -0.24, unit::kLogOdds, "Weighs the evidence 'end-off-its-note'."},
             {"weight.from-a-grace-note", 0.62, unit::kLogOdds, "Weighs the evidence 'from-a-grace-note'."},
             {"weight.runs-off-the-system", -0.85, unit::kLogOdds, "Weighs the evidence 'runs-off-the-system'."},
             {"weight.goes-on-in-the-next-system", 0.89, unit::kLogOdds,
              "Weighs the evidence 'goes-on-in-the-next-system'."},
             {"weight.nearer-another-system", -2.01, unit::kLogOdds, "Weighs the evidence 'nearer-another-system'."},
             {"weight.changes-staff", -1.06, unit::kLogOdds, "Weighs the evidence 'changes-staff'."},
             {"weight.changes-voice", -0.53, unit::kLogOdds, "Weighs the evidence 'changes-voice'."},
             {"weight.between-tied-chords", -3.27, unit::kLogOdds, "Weighs the evidence 'between-tied-chords'."},
             {"weight.along-a-hairpin", -2.36, unit::kLogOdds, "Weighs the evidence 'along-a-hairpin'."},
             {"weight.along-a-bracket", -2.99, unit::kLogOdds, "Weighs the evidence 'along-a-bracket'."},
             {"weight.over-a-tuplet-number", -2.9, unit::kLogOdds, "Weighs the evidence 'over-a-tuplet-number'."},
         }});
  }

  using MarkSource::MarkSource;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
  std::vector<HypothesisId> foci(const BoardView& board, const Hypothesis& changed, Scope scope) const override;
};

constexpr double kFurthestEnd = 5;
constexpr double kOtherStaff = 0.8;  // in spaces of misfit
constexpr double kOtherVoice = 0.25;
constexpr double kSystemEdge = 2.2;
constexpr double kBehindATie = 0.05;  // the most belief that a slur keeps beside a tie that holds
constexpr int kMostSystems = 4;

constexpr double kSlurClear = 0.2;            // staff spaces of its note
constexpr double kCostOfHeight = 0.4;         // for each staff space
constexpr double kSlurFreeHeight = 1.2;       // staff spaces
constexpr double kSlurOvershoot = 0.3;        // staff spaces
constexpr double kCostOfAside = 0.1;          // for each staff space
constexpr double kSlurOffHead = 0.9;          // staff spaces
constexpr double kShortestSpan = 0.6;         // staff spaces
constexpr double kBeforeFirstNote = 1.1;      // staff spaces
constexpr double kAfterLastNote = 1.2;        // staff spaces
constexpr double kEndsBeforeFirstNote = 2.5;  // staff spaces
constexpr double kShortSlur = 2.5;            // staff spaces
constexpr double kLongSlur = 20;              // staff spaces
constexpr double kUsualBulge = 0.12;          // staff spaces for a length of 1
constexpr double kBulgeGrowth = 0.7;          // the power of the length
constexpr double kNumberWidth = 1.5;          // staff spaces
constexpr double kNumberHeight = 1.6;         // staff spaces
constexpr double kAlongSlack = 0.2;           // staff spaces
constexpr double kLeastObjection = 0.01;      // log-odds

/// A chord at which a curve may begin or end.
struct End {
  const Anchor* anchor = nullptr;
  double misfit = kFurthestEnd;
};

/// How far the end of a curve is from where an engraver would put it on this chord. `inwards` is 1 at its left end.
double misfitOf(const Anchor& anchor, Point end, double inwards, bool above) {
  const auto from = [&](Point point, double widest) {
    const double beyond = above ? point.y - end.y : end.y - point.y;
    const double aside = inwards * (end.x - point.x);
    const double vertical =
        beyond < kSlurClear ? kSlurClear - beyond : kCostOfHeight * std::max(0.0, beyond - kSlurFreeHeight);
    return std::hypot(outside(aside, -kSlurOvershoot, widest) + kCostOfAside * std::abs(aside), vertical);
  };
  double least = kFurthestEnd;
  for (const Ref<Head>& head : anchor.heads) least = std::min(least, from(head.box().centre(), kSlurOffHead));
  if (anchor.stemPoints(above)) least = std::min(least, from(*anchor.tip, 0.5));
  return least;
}

std::vector<End> endsNear(const SystemNotes& notes, Point end, double inwards, bool above) {
  std::vector<End> ends;
  for (const Anchor& anchor : notes.anchors()) {
    if (std::abs(anchor.x - end.x) > kFurthestEnd + 2) continue;
    if (const double misfit = misfitOf(anchor, end, inwards, above); misfit < kFurthestEnd)
      ends.push_back({&anchor, misfit});
  }
  return ends;
}

/// One system's part of a slur.
struct Span {
  Ref<TracedCurve> curve;
  bool above = true;
  bool enters = false;  ///< it begins before the system's first note
  bool leaves = false;  ///< it runs past the last note to the system's end
  End from;
  End to;
  int staff = 0;  ///< counted from the bottom, since a further staff is added on top
};

void chooseEnds(const SystemNotes& notes, Span& span) {
  const std::vector<End> none{End{nullptr, 0}};
  const auto starts = span.enters ? none : endsNear(notes, span.curve->left(), 1, span.above);
  const auto stops = span.leaves ? none : endsNear(notes, span.curve->right(), -1, span.above);
  double least = 3 * kFurthestEnd;
  for (const End& from : starts) {
    for (const End& to : stops) {
      double cost = from.misfit + to.misfit;
      if (from.anchor != nullptr && to.anchor != nullptr) {
        if (to.anchor->x < from.anchor->x + kShortestSpan) continue;
        cost += from.anchor->event.staff != to.anchor->event.staff   ? kOtherStaff
                : from.anchor->event.voice != to.anchor->event.voice ? kOtherVoice
                                                                     : 0;
      }
      if (cost >= least) continue;
      least = cost;
      span.from = from;
      span.to = to;
    }
  }
}

const Anchor* lastChordOn(const SystemNotes& notes, int staff) {
  const Anchor* last = nullptr;
  for (const Anchor& anchor : notes.anchors())
    if (!anchor.isRest() && anchor.event.staff == staff) last = &anchor;
  return last;
}

Span spanOf(const SystemNotes& notes, const Ref<TracedCurve>& curve) {
  const Strip& strip = *notes.strip();
  Span span{.curve = curve, .above = curve->bulge() > 0};
  span.enters = curve->left().x < notes.firstX() - kBeforeFirstNote;
  if (curve->right().x > strip.right - kSystemEdge) {
    const std::vector<End> stops = endsNear(notes, curve->right(), -1, span.above);
    span.leaves =
        std::ranges::none_of(stops, [&](const End& end) { return end.anchor->x > curve->right().x - kAfterLastNote; });
  }
  chooseEnds(notes, span);
  const Anchor* known = span.from.anchor != nullptr ? span.from.anchor : span.to.anchor;
  const int staff =
      known != nullptr ? known->event.staff : nearestStaff(strip, curve->left().y + (span.above ? 2 : -2));
  span.staff = static_cast<int>(strip.staves.size()) - 1 - staff;
  return span;
}

double heightOverStaff(const Strip& strip, const Span& span, Point end) {
  return strip.staves.at(strip.staves.size() - 1 - span.staff).middle - end.y;
}

/// The curve at the start of a system that carries on one which left the system before.
std::optional<Span> sequelOf(const BoardView& board, const Span& earlier, const SystemNotes& notes) {
  const double height = heightOverStaff(*board.get<Strip>(earlier.curve.frame()), earlier, earlier.curve->right());
  std::optional<Span> best;
  double least = 8;
  for (const auto& curve : board.accepted<TracedCurve>(notes.strip())) {
    if (curve->left().x > notes.firstX() - kBeforeFirstNote || curve->right().x < notes.firstX() - kEndsBeforeFirstNote)
      continue;
    const Span span = spanOf(notes, curve);
    if (span.staff != earlier.staff || (!span.leaves && span.to.anchor == nullptr)) continue;
    const double cost = std::abs(heightOverStaff(*notes.strip(), span, curve->left()) - height) +
                        (span.above == earlier.above ? 0 : 4) + 4 * (1 - curve->clarity);
    if (cost >= least) continue;
    least = cost;
    best = span;
  }
  return best;
}

/// The tie that takes this curve for its own, if it would hold with no slur against it.
Ref<Tie> tieOn(const BoardView& board, HypothesisId curve) {
  for (const Ref<Tie>& tie : board.claimants<Tie>(meaningOf(curve))) {
    if (tie.belief() <= kBehindATie || tie.hypothesis().verdict == Verdict::kRefuted) continue;
    const auto better = [&](HypothesisId id) { return board.get<Tie>(id) && board.get(id).outcome.favoured; };
    if (std::ranges::none_of(board.rivals(tie), better)) return tie;
  }
  return {};
}

FittedEvidence judge(const Settings& settings, const SystemNotes& notes, const Span& span) {
  const TracedCurve& curve = *span.curve;
  const double length = std::hypot(curve.width(), curve.right().y - curve.left().y);
  FittedEvidence evidence(settings);
  evidence.add("curve", 1, span.curve)
      .add("faint", 1 - curve.clarity, span.curve)
      .add(span.from.anchor->event.grace ? "short-from-a-grace-note" : "short", std::max(0.0, kShortSlur - length))
      .add("length", std::log(std::clamp(length, kShortSlur, kLongSlur) / kShortSlur))
      .add("straight", std::max(0.0, 1 - std::abs(curve.bulge()) / (kUsualBulge * std::pow(length, kBulgeGrowth))))
      .add("start-off-its-note", span.from.misfit, span.from.anchor->event.symbol)
      .addIf(span.from.anchor->event.grace, "from-a-grace-note")
      .addIf(span.leaves, "runs-off-the-system")
      .addIf(outsideSystem(*notes.strip(), curve.left()) && outsideSystem(*notes.strip(), curve.right()),
             "nearer-another-system");
  if (const Anchor* to = span.to.anchor) {
    evidence.add("end-off-its-note", span.to.misfit, to->event.symbol)
        .addIf(to->event.staff != span.from.anchor->event.staff, "changes-staff")
        .addIf(to->event.voice != span.from.anchor->event.voice, "changes-voice");
  }
  return evidence;
}

/// Old editions put a bow over the number of a tuplet, and mean no slur by it.
bool bowsATupletNumber(const BoardView& board, const Span& span) {
  if (span.from.anchor->event.tuplet_group < 0 || span.curve->width() > 9) return false;
  const Point middle = span.curve->points[span.curve->points.size() / 2];
  return std::ranges::any_of(
      board.accepted<Digit>(Place{span.curve.frame(), Box::around(middle, kNumberWidth, kNumberHeight)}),
      [](const Ref<Digit>& digit) { return digit->tuplet_odds > 0; });
}

/// The share of a curve that the detector also takes for another kind of line.
double alsoSeenAs(Stroke stroke, const InkMasks& masks, const TracedCurve& curve) {
  double share = 0;
  for (std::size_t i = 1; i < curve.points.size(); ++i)
    share += masks.along(stroke, curve.points[i - 1], curve.points[i], kAlongSlack);
  return share / static_cast<double>(curve.points.size() - 1);
}

/// A spare curve among the ties of two chords is one more of them, or a piece of one.
Ref<Tie> tieBetween(const BoardView& board, const Span& span) {
  if (span.to.anchor == nullptr) return {};
  const auto has = [](const End& end, HypothesisId head) {
    return std::ranges::count(end.anchor->heads, head, &Ref<Head>::id) > 0;
  };
  for (const Ref<Tie>& tie : board.all<Tie>(Place{span.curve.frame(), span.to.anchor->box}))
    if (tie.belief() > 0 && has(span.from, tie->from) && has(span.to, tie->to)) return tie;
  return {};
}

/// Follows a slur from its first span through later systems.
struct Course {
  std::vector<HypothesisId> curves;
  HypothesisId last_chord;
};

Course courseOf(const BoardView& board, const SystemNotes& first, Span span) {
  Course course{{span.curve}, {}};
  std::optional<SystemNotes> later;
  for (const SystemNotes* notes = &first; span.leaves; notes = &*later) {
    const int staff = static_cast<int>(notes->strip()->staves.size()) - 1 - span.staff;
    if (const Anchor* last = lastChordOn(*notes, staff)) course.last_chord = last->event.symbol;
    const Ref<Strip> next = neighbourOf(board, notes->strip(), 1);
    if (!next || std::ssize(course.curves) == kMostSystems) return course;
    later.emplace(board, next);
    const std::optional<Span> sequel = sequelOf(board, span, *later);
    if (!sequel) {
      // Engravers leave out the stub of a slur that ends on a system's first note.
      const int next_staff = static_cast<int>(next->staves.size()) - 1 - span.staff;
      const auto opening =
          std::ranges::find(later->anchors(), next_staff, [](const Anchor& one) { return one.event.staff; });
      if (opening != later->anchors().end() && !opening->isRest()) course.last_chord = opening->event.symbol;
      return course;
    }
    span = *sequel;
    course.curves.push_back(span.curve);
  }
  course.last_chord = span.to.anchor->event.symbol;
  return course;
}

std::vector<HypothesisId> SlurFinder::foci(const BoardView& board, const Hypothesis& changed, Scope /*scope*/) const {
  return stripAndPrevious(board, changed);
}

void SlurFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const SystemNotes notes(board, focus);
  for (const auto& curve : board.accepted<TracedCurve>(focus)) {
    const Span span = spanOf(notes, curve);
    if (span.from.anchor == nullptr) continue;
    const HypothesisId from = span.from.anchor->event.symbol;
    Course course = courseOf(board, notes, span);
    if (!course.last_chord || course.last_chord == from) continue;
    const Ref<Tie> tie = tieOn(board, curve);
    // The stub of a tie says nothing of a slur that left the system beside it, and must not be taken from that tie.
    std::erase_if(course.curves, [&](HypothesisId piece) { return piece != curve.id() && tieOn(board, piece); });
    FittedEvidence evidence = judge(settings(), notes, span);
    evidence.addIf(course.curves.size() > 1, "goes-on-in-the-next-system", course.curves.back())
        .addIf(bowsATupletNumber(board, span), "over-a-tuplet-number");
    if (const Ref<Tie> other = tieBetween(board, span); other && !tie) evidence.add("between-tied-chords", 1, other);
    if (const InkMasks* masks = masksOf(board, focus)) {
      evidence.add("along-a-hairpin", alsoSeenAs(Stroke::kHairpin, *masks, *curve))
          .add("along-a-bracket", alsoSeenAs(Stroke::kEnding, *masks, *curve));
    }
    if (!evidence.worthPosting()) continue;
    const Draft slur = out.post(Slur{from, course.last_chord, span.above}, curve.place()).restsOnAll(course.curves);
    evidence.giveTo(slur)
        .claims(meaningOf(curve))
        .claims({"slur", from, {course.last_chord.value, span.above ? 1 : 0}});
    if (tie) slur.evidence("joins-one-pitch", rounded(std::min(-kLeastObjection, kBehindATie - evidence.sum())), tie);
  }
}

}  // namespace

Catalog::Entry slurFinderSource() { return Catalog::entryFor<SlurFinder>(); }

}  // namespace tafel
