#include <limits>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/sightings.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/vision/upright_ink.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// A bar line stands on every staff at once, runs through the gaps between them, and carries no head.
class BarLineFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "bar-lines",
            .summary = "joins the strokes on a system's staves into bar lines, and tells them from stems",
            .wakes = {on<BarStroke>(kOnPosted | kOnEvidence | kOnFavoured), on<Strokes>()},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, BarStroke, Dot, Head, RestSign, ClefGlyph, MeterSign>(),
            .posts = kinds<BarLine>(),
            .parameters = {
                {"stroke",
                 {-4, -2, 4, 3},
                 unit::rampOver("log-odds"),
                 "Goes by the belief in the stroke on each staff; a missing stroke counts as the weakest."},
                {"fills_staves",
                 {0.4, -7, 0.95, 0.5},
                 unit::rampOver("share"),
                 "Goes by the inked share of the line on its worst staff."},
                {"crosses_gap",
                 {0.55, -4.5, 0.97, 4},
                 unit::rampOver("share"),
                 "Goes by the inked share of the gap between staves, unless the system's sure lines skip that gap."},
                {"overshoots",
                 {0.7, 0, 1, -2},
                 unit::rampOver("share"),
                 "Goes by the inked share just above or below the system."},
                {"head_on_it", -4.5, unit::kLogOdds, "A note stands on the line, as it would on a stem."},
                {"ends_staves", 4, unit::kLogOdds, "The line stands at the right end of the staves."},
                {"heavy", 3, unit::kLogOdds, "The line is too heavy for a stem."},
                {"repeat_dots", 9, unit::kLogOdds,
                 "All the dots of a repeat sign are there; with none it counts as much against."},
                {"weakest", -5, unit::kLogOdds, "A weaker line is not posted."},
            }};
  }

  struct Weights {
    Ramp stroke;
    Ramp fills_staves;
    Ramp crosses_gap;
    Ramp overshoots;
    double head_on_it;
    double ends_staves;
    double heavy;
    double repeat_dots;
    double weakest;
  };

  explicit BarLineFinder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

constexpr double kSameLine = 1.5;     // the strokes of a double line or a repeat sign lie this close
constexpr double kOpeningLine = 3.5;  // nothing but the system's own opening line stands before the clef's end
constexpr double kInkReach = 0.5;
constexpr double kHeavy = 0.55;  // no stem is this wide
constexpr double kUnlikeKind = -6;
constexpr double kUnseen = -std::numeric_limits<double>::infinity();

constexpr double kOffMiddle = 1.5;        // staff spaces
constexpr double kOvershootEnd = 1.5;     // staff spaces
constexpr double kOvershootStart = 0.3;   // staff spaces
constexpr double kStrokeSlack = 0.1;      // staff spaces
constexpr double kCrossesGap = 0.7;       // share that is inked
constexpr double kHeadOnLine = 0.85;      // staff spaces
constexpr double kRepeatDotAside = 1.4;   // staff spaces
constexpr double kRepeatDotHeight = 0.7;  // staff spaces
constexpr double kHalfLineWidth = 0.2;    // staff spaces

/// A place where a bar line may be, with what the detector saw there on each staff.
struct Candidate {
  double x = 0;
  std::vector<std::optional<Sighting<BarStroke>>> strokes;
  bool heavy = false;

  double belief(std::size_t staff) const { return strokes[staff] ? strokes[staff]->best().belief() : kUnseen; }
};

std::vector<Candidate> candidatesIn(const BoardView& board, const Ref<Strip>& strip) {
  std::vector<Sighting<BarStroke>> strokes = sightingsIn<BarStroke>(board, strip);
  std::erase_if(strokes, [&](const Sighting<BarStroke>& seen) {
    return std::abs(strip->staves[nearestStaff(*strip, seen.at().y)].middle - seen.at().y) > kOffMiddle;
  });
  std::vector<Candidate> candidates;
  const auto add = [&](double x) -> Candidate& {
    candidates.push_back({rounded(x), {}});
    candidates.back().strokes.resize(strip->staves.size());
    return candidates.back();
  };
  for (const auto& column : inColumns(std::move(strokes), kSameLine)) {
    Candidate& candidate = add(column.front().at().x);
    for (const Sighting<BarStroke>& seen : column)
      if (auto& slot = candidate.strokes[nearestStaff(*strip, seen.at().y)]; !slot) slot = seen;
  }
  if (strip->image && strip->staves.size() > 1)
    for (const vision::UprightLine& ink : vision::linesThroughSystem(*strip)) {
      const auto known =
          std::ranges::find_if(candidates, [&](const Candidate& line) { return std::abs(line.x - ink.x) < kSameLine; });
      (known == candidates.end() ? add(ink.x) : *known).heavy |= ink.width >= kHeavy;
    }
  std::erase_if(candidates, [&](const Candidate& candidate) {
    return candidate.x < strip->left + kOpeningLine || candidate.x > strip->right + kOpeningLine;
  });
  std::ranges::sort(candidates, {}, &Candidate::x);
  return candidates;
}

/// Of the gap that is inked best, since the lines of a song or a third staff cross only one.
double gapInk(const Strip& strip, double x) {
  double best = 0;
  for (std::size_t i = 1; i < strip.staves.size(); ++i)
    best = std::max(best, vision::uprightInk(strip, x, strip.staves[i - 1].bottom(), strip.staves[i].top(), kInkReach));
  return best;
}

double staffInk(const Strip& strip, double x) {
  double worst = 1;
  for (const StripStaff& staff : strip.staves)
    if (staff.left < x) worst = std::min(worst, vision::uprightInk(strip, x, staff.top(), staff.bottom(), kInkReach));
  return worst;
}

double inkBeyondSystem(const Strip& strip, double x) {
  const double top = strip.staves.front().top(), bottom = strip.staves.back().bottom();
  return std::max(vision::uprightInk(strip, x, top - kOvershootEnd, top - kOvershootStart, kStrokeSlack),
                  vision::uprightInk(strip, x, bottom + kOvershootStart, bottom + kOvershootEnd, kStrokeSlack));
}

/// Some plates draw bar lines staff by staff. The lines that the detector is sure of show this system's habit.
bool linesCrossGaps(const Strip& strip, const std::vector<Candidate>& candidates) {
  int votes = 0;
  for (const Candidate& candidate : candidates) {
    bool sure = true;
    for (std::size_t staff = 0; staff < strip.staves.size(); ++staff) sure = sure && candidate.belief(staff) > 1;
    if (sure) votes += gapInk(strip, candidate.x) > kCrossesGap ? 2 : -1;
  }
  return votes >= 0;
}

struct Judge {
  const Ref<Strip>& strip;
  const BarLineFinder::Weights& weights;
  std::vector<Point> notes;
  bool lines_cross_gaps;

  std::vector<Evidence> weigh(const Candidate& line) const {
    std::vector<Evidence> terms;
    for (std::size_t i = 0; i < strip->staves.size(); ++i) {
      if (line.x < strip->staves[i].left) continue;
      const auto& stroke = line.strokes[i];
      terms.push_back({(stroke ? "stroke on staff " : "no stroke on staff ") + std::to_string(i + 1),
                       weights.stroke(line.belief(i)), stroke ? stroke->best().id() : HypothesisId{}});
    }
    if (strip->image) weighInk(line.x, terms);
    // A stem runs along the side of its head; what looks like a head on a heavy line is the line's own ink.
    if (line.heavy)
      terms.push_back({"too heavy for a stem", weights.heavy});
    else if (std::ranges::any_of(
                 notes, [&](Point note) { return std::abs(note.x - line.x) < kHeadOnLine && inReach(note.y); }))
      terms.push_back({"a note stands on it", weights.head_on_it});
    if (std::abs(line.x - strip->right) < kSameLine) terms.push_back({"ends the staves", weights.ends_staves});
    return terms;
  }

  bool inReach(double y) const { return strip->staves.front().top() - 3 < y && y < strip->staves.back().bottom() + 3; }

  void weighInk(double x, std::vector<Evidence>& terms) const {
    terms.push_back({"ink through the staves", weights.fills_staves(staffInk(*strip, x))});
    if (const double odds = weights.overshoots(inkBeyondSystem(*strip, x)); odds != 0)
      terms.push_back({"runs past the staves", odds});
    if (strip->staves.size() > 1 && lines_cross_gaps)
      terms.push_back({"ink between the staves", weights.crosses_gap(gapInk(*strip, x))});
  }
};

/// From -1 if none of a repeat sign's dots stand on that side of the line (-1 left, 1 right) to 1 if all do.
double repeatDots(const Strip& strip, const std::vector<Sighting<Dot>>& dots, double x, int side) {
  int found = 0;
  for (const StripStaff& staff : strip.staves)
    for (const double space : {-0.5, 0.5}) {
      const Box place = Box::around({x + kRepeatDotAside * side, staff.middle + space}, 2, kRepeatDotHeight);
      const auto fills = [&](const Sighting<Dot>& dot) { return dot.best().belief() > 0 && place.contains(dot.at()); };
      found += std::ranges::any_of(dots, fills) ? 1 : 0;
    }
  return static_cast<double>(found) / static_cast<double>(strip.staves.size()) - 1;
}

/// For each kind, how far its strokes and dots lag behind the best kind's.
std::vector<double> kindScores(const Candidate& line, double dots_before, double dots_after) {
  std::vector<double> scores(enumNames(BarKind{}).size());
  const bool seen = std::ranges::any_of(line.strokes, [](const auto& stroke) { return stroke.has_value(); });
  for (std::size_t kind = 0; kind < scores.size(); ++kind) {
    const auto shape = static_cast<BarKind>(kind);
    scores[kind] = (endsRepeat(shape) ? dots_before : 0) + (startsRepeat(shape) ? dots_after : 0);
    if (!seen && shape != (line.heavy ? BarKind::kFinal : BarKind::kSingle)) scores[kind] += kUnlikeKind / 2;
    if (line.heavy && shape == BarKind::kDouble) scores[kind] += kUnlikeKind;
    if (line.heavy && shape == BarKind::kSingle) scores[kind] += kUnlikeKind / 2;
    for (const auto& stroke : line.strokes) {
      if (!stroke) continue;
      const Ref<BarStroke> as_kind = stroke->as(shape);
      scores[kind] += as_kind ? as_kind.belief() - stroke->best().belief() : kUnlikeKind;
    }
  }
  const double best = std::ranges::max(scores);
  for (double& score : scores) score -= best;
  return scores;
}

BarLineFinder::BarLineFinder(const Settings& settings)
    : weights_{{settings, "stroke"},     {settings, "fills_staves"},     {settings, "crosses_gap"},
               {settings, "overshoots"}, settings.number("head_on_it"),  settings.number("ends_staves"),
               settings.number("heavy"), settings.number("repeat_dots"), settings.number("weakest")} {}

void BarLineFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  const std::vector<Candidate> candidates = candidatesIn(board, strip);
  const Judge judge{strip, weights_, clearNotesAndRests(board, strip),
                    strip->image && linesCrossGaps(*strip, candidates)};
  const std::vector<Sighting<Dot>> dots = sightingsIn<Dot>(board, strip);
  for (const Candidate& line : candidates) {
    const std::vector<Evidence> terms = judge.weigh(line);
    double belief = 0;
    for (const Evidence& term : terms) belief += term.log_odds;
    const Box box{line.x - kHalfLineWidth, strip->staves.front().top(), line.x + kHalfLineWidth,
                  strip->staves.back().bottom()};
    const std::vector<double> scores = kindScores(line, weights_.repeat_dots * repeatDots(*strip, dots, line.x, -1),
                                                  weights_.repeat_dots * repeatDots(*strip, dots, line.x, 1));
    for (std::size_t kind = 0; kind < scores.size(); ++kind) {
      if (scores[kind] <= kUnlikeKind || belief + scores[kind] < weights_.weakest) continue;
      const Draft draft = out.post(BarLine{line.x, static_cast<BarKind>(kind)}, {strip, box})
                              .restsOn(strip)
                              .claims({"bar-line", strip, {static_cast<int>(line.x)}});
      for (const Evidence& term : terms) draft.evidence(term.name, rounded(term.log_odds), term.because);
      if (scores[kind] < 0) draft.evidence("shape", rounded(scores[kind]));
    }
  }
}

}  // namespace

Catalog::Entry barLineFinderSource() { return Catalog::entryFor<BarLineFinder>(); }

}  // namespace tafel
