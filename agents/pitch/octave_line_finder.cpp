#include "agents/catalog.hpp"
#include "agents/pitch/dashed_lines.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/placed_notes.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/units.hpp"

namespace tafel {
namespace {

/// Finds octave lines: dashes that start at a figure 8, or carry on from the system before. Dashes after a word have no
/// figure, and a neighbouring system's line is nearer to that system.
class OctaveLineFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {
        .name = "octave-lines",
        .summary = "finds the dashed lines that move notes by an octave",
        .wakes = {on<HeadPosition>(kOnFavoured), on<Digit>(kOnFavoured)},
        .scope = Scope::kPage,
        .reads = kinds<Strip, Strokes, Digit, HeadPosition>(),
        .posts = kinds<OctaveLine>(),
        .parameters = {
            {"figure", 0.5, unit::kLogOdds, "The line starts at a figure; the belief in that figure is added."},
            {"no_figure", -4.5, unit::kLogOdds, "The line has no figure and does not go on from the system before."},
            {"continued", 2, unit::kLogOdds, "The line goes on from the system before."},
            {"no_dashes", -5, unit::kLogOdds, "The evidence of the dashes starts from this."},
            {"each_space_of_dashes", 1.4, unit::kOddsPerSpace, "The line has dashes; up to five spaces of them count."},
            {"one_chord", 2.5, unit::kLogOdds, "A figure with hardly any dashes stands at notes beyond the staff."},
            {"long_line", 1.5, unit::kLogOdds, "A line over the top staff has more than 20 spaces of dashes."},
            {"nearness", 0.8, unit::kOddsPerSpace, "The line is nearer to its staff than to the next."},
            {"unusual_side", -1.5, unit::kLogOdds, "The line is anywhere but over the top staff."},
            {"needless", -3, unit::kLogOdds, "The notes lie in the staff's far half, or beyond the line."},
        }};
  }

  struct Weights {
    double figure;
    double no_figure;
    double continued;
    double no_dashes;
    double each_space_of_dashes;
    double one_chord;
    double long_line;
    double nearness;
    double unusual_side;
    double needless;
  };

  explicit OctaveLineFinder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

using OctaveWeights = OctaveLineFinder::Weights;

constexpr double kFigureReach = 5;  // "8va bassa" may stand between the figure and the dashes
constexpr double kLongLine = 20;
constexpr double kRareFigure = -4;
constexpr double kEdge = 5;
constexpr double kNoNeighbour = 14;
constexpr double kWeakest = -2;
constexpr double kClearFigure = 6;
constexpr double kTracedFigure = 4;  // log-odds from which dashes are sought in the ink
constexpr double kOneChord = 2;      // the most dashes that a figure for a single chord has

constexpr double kFigureOffLine = 1.3;    // staff spaces
constexpr double kFigureIntoLine = 1.5;   // staff spaces
constexpr double kOutsideStaff = 2.4;     // staff spaces from the middle line
constexpr double kBeforeFigure = 0.7;     // staff spaces
constexpr double kAfterDashes = 0.6;      // staff spaces
constexpr double kAtStripTop = 1.5;       // staff spaces
constexpr double kMostAgainstFigure = 6;  // log-odds
constexpr double kMostForFigure = 3;      // log-odds
constexpr double kMostDashes = 5;         // staff spaces that count
constexpr double kMostAgainstAbove = 2;   // log-odds
constexpr double kMostAgainstBelow = 8;   // log-odds

/// The figure with its dashes; either may be lacking.
struct Mark {
  Ref<Digit> figure;
  DashedLine line;
  double left = 0;
};

bool isOctaveFigure(const Digit& digit) {
  return digit.kind == "octave" || digit.kind == "two-octaves" || digit.kind == "8";
}

/// A 15 is so much rarer than an 8 that it has to be clear.
double figureBelief(const Ref<Digit>& figure) {
  return beliefOrVerdict(figure.hypothesis(), figure.belief() + (figure->kind == "two-octaves" ? kRareFigure : 0));
}

std::vector<Mark> marksOf(const BoardView& board, const Ref<Strip>& strip) {
  std::vector<Ref<Digit>> figures = board.all<Digit>(strip);
  std::erase_if(figures, [](const auto& digit) { return !isOctaveFigure(*digit); });
  std::ranges::stable_sort(figures, std::greater{}, figureBelief);
  std::vector<Mark> marks;
  for (const auto& strokes : board.all<Strokes>(strip)) {
    if (!strokes->masks) continue;
    for (const DashedLine& line : dashedLines(*strokes->masks)) {
      const Box start{line.from.x - kFigureReach, line.from.y - kFigureOffLine, line.from.x + kFigureIntoLine,
                      line.from.y + kFigureOffLine};
      const auto figure = std::ranges::find_if(figures, [&](auto one) { return start.contains(one.box().centre()); });
      marks.push_back(figure == figures.end() ? Mark{{}, line, line.from.x} : Mark{*figure, line, figure->box().left});
    }
  }
  for (const auto& figure : figures) {
    const auto has = [&](const Mark& mark) { return mark.figure && mark.figure.box() == figure.box(); };
    const Point at = figure.box().centre();
    if (figure.belief() > 0 && figure->kind != "8" && std::ranges::none_of(marks, has))
      marks.push_back({figure, {at, {at.x + 1, at.y}}, figure.box().left});
  }
  for (Mark& mark : marks) {
    if (!mark.figure || mark.figure.belief() < kTracedFigure || !mark.figure.favoured() || !strip->image) continue;
    const DashedLine traced = dashesAfter(*strip->image, mark.figure.box().centre());
    if (traced.inked > 0 && mark.line.inked < kOneChord) mark.line = traced;
  }
  return marks;
}

/// The lines over a system that are too high for its own strip, as the strip above shows them.
std::vector<Mark> seenFromAbove(const Strip& upper, const std::vector<Mark>& marks, const Strip& strip) {
  std::vector<Mark> handed;
  if (!upper.below || upper.page != strip.page || upper.half != strip.half) return handed;
  const double top = strip.staves.front().top();
  const double origin = strip.toPage({0, top}).x;
  const double scale = strip.width / (strip.toPage({strip.width, top}).x - origin);
  const auto moved = [&](Point at) {
    return Point{(upper.toPage(at).x - origin) * scale, top - (*upper.below - at.y)};
  };
  for (const Mark& mark : marks) {
    const DashedLine line{moved(mark.line.from), moved(mark.line.to), mark.line.inked};
    if (mark.line.from.y > upper.staves.back().bottom() + 2 && line.from.y < 1 && line.inked > 0)
      handed.push_back({mark.figure, line, mark.left + line.from.x - mark.line.from.x});
  }
  return handed;
}

/// The staff under a line, or over it if there is none under; nothing for a line on a staff.
std::optional<OctaveLine> reachOf(const Strip& strip, const Mark& mark) {
  const double y = mark.line.from.y;
  if (std::abs(strip.staves[nearestStaff(strip, y)].middle - y) < kOutsideStaff) return std::nullopt;
  const int staves = static_cast<int>(strip.staves.size());
  const auto over = static_cast<int>(std::ranges::count_if(strip.staves, [&](auto one) { return one.middle < y; }));
  const int distance = mark.figure && mark.figure->kind == "two-octaves" && figureBelief(mark.figure) > 0 ? 2 : 1;
  return OctaveLine{.staff = std::min(over, staves - 1),
                    .left = rounded(mark.left - kBeforeFigure),
                    .right = rounded(mark.line.to.x + kAfterDashes),
                    .octaves = over < staves ? distance : -distance};
}

/// How much nearer the line is to its staff than to whatever lies on its other side.
double nearness(const Strip& strip, const OctaveLine& line, double y) {
  const StripStaff& staff = strip.staves[line.staff];
  if (line.octaves < 0) return (strip.below ? *strip.below - y : kNoNeighbour) - (y - staff.bottom());
  const std::optional<double> other = line.staff > 0 ? strip.staves[line.staff - 1].bottom() : strip.above;
  return (other ? y - *other : kNoNeighbour) - (staff.top() - y);
}

class Survey {
 public:
  Survey(const BoardView& board, const OctaveWeights& weights) : board_(board), weights_(weights) {}

  /// Posts a strip's lines. Call it on the strips in order.
  void read(const Ref<Strip>& strip, Proposals& out) {
    const std::vector<OctaveLine> open = std::exchange(open_, {});
    std::vector<Mark> marks = marksOf(board_, strip);
    const std::vector<Mark> marks_above = std::exchange(last_marks_, marks);
    if (const Ref<Strip> upper = std::exchange(last_strip_, strip)) {
      const std::vector<Mark> handed = seenFromAbove(*upper, marks_above, *strip);
      std::erase_if(marks, [&](const Mark& own) {
        return own.line.from.y < kAtStripTop && std::ranges::any_of(handed, [&](const Mark& other) {
                 return own.left < other.line.to.x && other.left < own.line.to.x && own.line.inked <= other.line.inked;
               });
      });
      marks.insert(marks.end(), handed.begin(), handed.end());
    }
    if (marks.empty()) return;
    const std::vector<PlacedNote> notes = placedNotes(board_, strip);
    for (const Mark& mark : marks) {
      std::optional<OctaveLine> line = reachOf(*strip, mark);
      if (!line || notes.empty()) continue;
      const auto carried = std::ranges::find_if(open, [&](const OctaveLine& earlier) {
        return earlier.staff == line->staff && earlier.octaves * line->octaves > 0;
      });
      const bool continued = carried != open.end() && line->left < notes.front().at.x + kEdge;
      if (continued) *line = {line->staff, 0, line->right, carried->octaves};
      const std::vector<Evidence> terms = judge(*strip, mark, *line, notes, continued);
      double belief = 0;
      for (const Evidence& term : terms) belief += term.log_odds;
      if (terms.empty() || belief < kWeakest) continue;
      const double y = mark.line.from.y;
      const Draft draft = out.post(*line, {strip, {line->left, y - 0.5, line->right, y + 0.5}}).restsOn(strip);
      for (const Evidence& term : terms) draft.evidence(term.name, rounded(term.log_odds), term.because);
      contest(strip, *line, y, draft);
      if (belief > 0 && line->right > strip->right - kEdge) open_.push_back(*line);
    }
  }

 private:
  /// A line between two systems shows in both their strips, and belongs to one.
  void contest(const Ref<Strip>& strip, const OctaveLine& line, double y, const Draft& draft) {
    const Point left = strip->toPage({line.left, y});
    const Point right = strip->toPage({line.right, y});
    const double space = strip->toPage({line.left, y + 1}).y - left.y;
    const Box on_page = Box::around(left, 0, space).united(Box::around(right, 0, space));
    if (line.octaves < 0) {
      underneath_.push_back({strip, on_page, draft});
      return;
    }
    for (int number = 0; const Underneath& other : underneath_) {
      const Claim dashes{"dashes", other.strip, {number++}};
      if (other.strip == strip || other.strip.page() != strip.page() || !other.on_page.overlaps(on_page)) continue;
      draft.claims(dashes);
      other.draft.claims(dashes);
    }
  }

  /// Nothing if the line covers no note.
  std::vector<Evidence> judge(const Strip& strip, const Mark& mark, const OctaveLine& line,
                              const std::vector<PlacedNote>& notes, bool continued) const {
    const int side = line.octaves > 0 ? 1 : -1;
    std::optional<int> outermost;
    bool beyond = false;
    for (const PlacedNote& note : notes) {
      if (note.staff() != line.staff || note.at.x < line.left || note.at.x > line.right) continue;
      outermost = std::max(outermost.value_or(side * note.step()), side * note.step());
      beyond = beyond || side * (mark.line.from.y - note.at.y) > 1;
    }
    if (!outermost) return {};
    // Between two systems, a line more often raises the lower than lowers the upper.
    const double nearer = weights_.nearness * (nearness(strip, line, mark.line.from.y) + 3 * side);
    std::vector<Evidence> terms;
    if (continued) terms.push_back({"continued", weights_.continued});
    if (mark.figure)
      terms.push_back({"figure-8",
                       weights_.figure + std::clamp(beliefOrVerdict(mark.figure.hypothesis(), mark.figure.belief()),
                                                    -kMostAgainstFigure, kMostForFigure),
                       mark.figure});
    else if (!continued)
      terms.push_back({"no-figure", weights_.no_figure});
    terms.push_back(
        {"dashes", weights_.no_dashes + std::min(mark.line.inked, kMostDashes) * weights_.each_space_of_dashes});
    terms.push_back({"near-its-staff", std::clamp(nearer, side > 0 ? -kMostAgainstAbove : -kMostAgainstBelow, 1.0)});
    if (side > 0 && line.staff == 0 && mark.line.inked > kLongLine) terms.push_back({"long-line", weights_.long_line});
    if (side < 0 || line.staff > 0) terms.push_back({"unusual-side", weights_.unusual_side});
    // With no dashes to back it, the figure must look more like an 8 than a finger, at a chord that is off the staff.
    // Under the system it must be clear, since an ornate pedal sign looks much like it.
    if (mark.figure && mark.figure.favoured() && *outermost > 4 && mark.line.inked < kOneChord &&
        (side > 0 || mark.figure.belief() > kClearFigure))
      terms.push_back({"over-one-chord", weights_.one_chord, mark.figure});
    if (*outermost < 1 || beyond) terms.push_back({"notes-need-no-shift", weights_.needless});
    return terms;
  }

  struct Underneath {
    Ref<Strip> strip;
    Box on_page;
    Draft draft;
  };

  const BoardView& board_;
  OctaveWeights weights_;
  Ref<Strip> last_strip_;
  std::vector<Mark> last_marks_;
  std::vector<Underneath> underneath_;
  std::vector<OctaveLine> open_;  // those that ran to the end of the last system
};

OctaveLineFinder::OctaveLineFinder(const Settings& settings)
    : weights_{.figure = settings.number("figure"),
               .no_figure = settings.number("no_figure"),
               .continued = settings.number("continued"),
               .no_dashes = settings.number("no_dashes"),
               .each_space_of_dashes = settings.number("each_space_of_dashes"),
               .one_chord = settings.number("one_chord"),
               .long_line = settings.number("long_line"),
               .nearness = settings.number("nearness"),
               .unusual_side = settings.number("unusual_side"),
               .needless = settings.number("needless")} {}

void OctaveLineFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const int page = board.get(focus).page;
  const auto strips = stripsInOrder(board);
  Survey survey(board, weights_);
  Proposals of_the_page_before;
  for (std::size_t i = 0; i < strips.size(); ++i) {
    if (strips[i].page() == page)
      survey.read(strips[i], out);
    else if (i + 1 < strips.size() && strips[i + 1].page() == page)
      survey.read(strips[i], of_the_page_before);
  }
}

}  // namespace

Catalog::Entry octaveLineFinderSource() { return Catalog::entryFor<OctaveLineFinder>(); }

}  // namespace tafel
