#include <cmath>

#include "agents/catalog.hpp"
#include "agents/markings/mark_source.hpp"
#include "agents/markings/system_notes.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Gives each staccato dot, wedge, accent and tenuto to the chord that it stands over or under.
class ArticulationFinder : public MarkSource {
 public:
  static Declaration declaration() {
    return onNotes(
        {.name = "articulations",
         .summary = "gives staccatos, accents and tenutos to their chords",
         .wakes = {on<Dot>(kOnPosted | kOnEvidence), on<MarkSign>(kOnPosted | kOnEvidence), on<Wedge>()},
         .reads = kinds<Dot, MarkSign, Wedge, Digit>(),
         .posts = kinds<NoteMark>(),
         .parameters = {
             {"weakest", -3, unit::kLogOdds, "A mark whose evidence sums to less is not posted."},
             {"weight.staccato", -0.3, unit::kLogOdds, "Weighs the evidence 'staccato'."},
             {"weight.staccatissimo", 0.57, unit::kLogOdds, "Weighs the evidence 'staccatissimo'."},
             {"weight.accent", 1.02, unit::kLogOdds, "Weighs the evidence 'accent'."},
             {"weight.marcato", -1.23, unit::kLogOdds, "Weighs the evidence 'marcato'."},
             {"weight.tenuto", -1, unit::kLogOdds, "Weighs the evidence 'tenuto'."},
             {"weight.short-wedge", 1.99, unit::kLogOdds, "Weighs the evidence 'short-wedge'."},
             {"weight.wedge-length", -0.05, unit::kLogOdds, "Weighs the evidence 'wedge-length'."},
             {"weight.faint-wedge", -2.16, unit::kLogOdds, "Weighs the evidence 'faint-wedge'."},
             {"weight.clear-dot", 0.75, unit::kFactor, "Weighs the belief in the sign itself, from 0 to 6."},
             {"weight.clear-sign", 0.69, unit::kFactor, "Weighs the belief in the sign itself, from 0 to 6."},
             {"weight.dot-off-centre", -3.43, unit::kLogOdds, "Weighs the evidence 'dot-off-centre'."},
             {"weight.off-centre", -1.89, unit::kLogOdds, "Weighs the evidence 'off-centre'."},
             {"weight.dot-far-from-its-note", -1.38, unit::kLogOdds, "Weighs the evidence 'dot-far-from-its-note'."},
             {"weight.far-from-its-note", -1.03, unit::kLogOdds, "Weighs the evidence 'far-from-its-note'."},
             {"weight.not-clear-of-its-note", -2.24, unit::kLogOdds, "Weighs the evidence 'not-clear-of-its-note'."},
             {"weight.at-the-stem", -1.61, unit::kLogOdds, "Weighs the evidence 'at-the-stem'."},
             {"weight.on-a-grace-note", -2.06, unit::kLogOdds, "Weighs the evidence 'on-a-grace-note'."},
             {"weight.on-a-long-note", -1.43, unit::kLogOdds, "Weighs the evidence 'on-a-long-note'."},
             {"weight.others-nearby", 0.84, unit::kLogOdds, "Weighs the evidence 'others-nearby'."},
             {"weight.lengthens-a-note", -4, unit::kLogOdds, "Weighs the evidence 'lengthens-a-note'."},
             {"weight.part-of-another-sign", -3.08, unit::kLogOdds, "Weighs the evidence 'part-of-another-sign'."},
             {"weight.nearer-another-system", -1.48, unit::kLogOdds, "Weighs the evidence 'nearer-another-system'."},
         }});
  }

  using MarkSource::MarkSource;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kDotReach = 1.3;
constexpr double kSignReach = 2.2;
constexpr double kLeastAccent = 0.45;  // its opening
constexpr double kNeighbourhood = 9;

constexpr double kOtherSignApart = 1.5;  // staff spaces
constexpr double kDotOffHeads = 0.3;     // staff spaces above and below
constexpr double kDotAfterHeads = 1.6;   // staff spaces
constexpr double kSignSpot = 0.1;        // staff spaces
constexpr double kPartOfSign = 0.55;     // staff spaces in height
constexpr double kFreeAside = 0.25;      // staff spaces
constexpr double kFreeGap = 1.5;         // staff spaces
constexpr double kClearOfNote = 0.2;     // staff spaces

struct Sign {
  const Hypothesis* seen;
  MarkKind kind;
  Point at;
};

std::vector<Sign> signsIn(const BoardView& board, HypothesisId strip) {
  std::vector<Sign> signs;
  for (const auto& dot : board.all<Dot>(strip))
    if (dot->kind == DotRole::kStaccato) signs.push_back({&dot.hypothesis(), MarkKind::kStaccato, dot.box().centre()});
  for (const auto& sign : board.all<MarkSign>(strip))
    if (const auto kind = enumFromName<MarkKind>(sign->kind); kind && *kind <= MarkKind::kTenuto)
      signs.push_back({&sign.hypothesis(), *kind, sign.box().centre()});
  for (const auto& wedge : board.all<Wedge>(strip))
    if (const Box& box = wedge.box();
        !wedge->widens() && box.width() < kLongestAccent && wedge->left_opening > kLeastAccent)
      signs.push_back(
          {&wedge.hypothesis(), MarkKind::kAccent, {box.left + std::min(1.0, box.width() / 2), box.centre().y}});
  return signs;
}

/// Articulation comes in runs, and in both hands at once.
int clearNeighbours(const std::vector<Sign>& signs, const Sign& sign) {
  const auto count = std::ranges::count_if(signs, [&](const Sign& other) {
    return other.kind == sign.kind && other.seen->belief > 2 && std::abs(other.at.x - sign.at.x) < kNeighbourhood &&
           std::hypot(other.at.x - sign.at.x, other.at.y - sign.at.y) > kOtherSignApart;
  });
  return static_cast<int>(std::min<std::ptrdiff_t>(count, 3));
}

/// The dotted note or rest whose dot stands here.
HypothesisId dottedBy(const SystemNotes& notes, Point dot) {
  for (const Anchor& anchor : notes.anchors()) {
    const Box beside{anchor.box.right, anchor.box.top - kDotOffHeads, anchor.box.right + kDotAfterHeads,
                     anchor.box.bottom + kDotOffHeads};
    if (anchor.event.value.dots > 0 && beside.contains(dot)) return anchor.event.symbol;
  }
  return {};
}

/// A clearer sign of another family that this ink is a part of, as the dot is of a fermata.
HypothesisId partOf(const BoardView& board, const Sign& sign) {
  const Place spot{sign.seen->place.frame, Box::around(sign.at, kSignSpot, kSignSpot)};
  for (const auto& other : board.favoured<MarkSign>(spot))
    if (other.belief() > sign.seen->belief - 2 && other.box().centre() != sign.at && other->kind != "tenuto" &&
        std::abs(other.box().centre().y - sign.at.y) < kPartOfSign)
      return other;
  for (const auto& digit : board.favoured<Digit>(spot))
    if (digit.belief() > sign.seen->belief) return digit;
  return {};
}

void addSeat(FittedEvidence& evidence, const Seat& seat, bool dot) {
  const HypothesisId chord = seat.anchor->event.symbol;
  evidence.add(dot ? "dot-off-centre" : "off-centre", std::max(0.0, seat.aside - kFreeAside), chord)
      .add(dot ? "dot-far-from-its-note" : "far-from-its-note", std::max(0.0, seat.gap - kFreeGap), chord)
      .add("not-clear-of-its-note", std::clamp(kClearOfNote - seat.gap, 0.0, 1.0), chord)
      .addIf(seat.at_stem, "at-the-stem", chord)
      .addIf(seat.anchor->event.grace, "on-a-grace-note", chord)
      .addIf(dot && seat.anchor->event.value.length() > Duration(1), "on-a-long-note", chord);
}

void ArticulationFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const SystemNotes notes(board, focus);
  const std::vector<Sign> signs = signsIn(board, focus);
  for (const Sign& sign : signs) {
    const bool dot = sign.kind == MarkKind::kStaccato;
    const std::optional<Seat> seat = notes.seatOf(sign.at, dot ? kDotReach : kSignReach);
    if (!seat) continue;
    const HypothesisId id = sign.seen->id;
    FittedEvidence evidence(settings());
    if (sign.seen->is<Wedge>())
      evidence.add("short-wedge", 1, id)
          .add("wedge-length", sign.seen->place.box.width(), id)
          .add("faint-wedge", 1 - board.get<Wedge>(id)->clarity, id);
    else
      evidence.add(enumName(sign.kind), 1, id).add(dot ? "clear-dot" : "clear-sign", clearness(sign.seen->belief), id);
    addSeat(evidence, *seat, dot);
    const HypothesisId dotted = dot ? dottedBy(notes, sign.at) : HypothesisId{};
    const HypothesisId whole = partOf(board, sign);
    evidence.add("others-nearby", clearNeighbours(signs, sign))
        .addIf(static_cast<bool>(dotted), "lengthens-a-note", dotted)
        .addIf(static_cast<bool>(whole), "part-of-another-sign", whole)
        .addIf(outsideSystem(*notes.strip(), sign.at), "nearer-another-system");
    if (!evidence.worthPosting()) continue;
    const HypothesisId chord = seat->anchor->event.symbol;
    const bool shortens = sign.kind <= MarkKind::kStaccatissimo;
    evidence.giveTo(out.post(NoteMark{chord, sign.kind, seat->above}, sign.seen->place))
        .restsOn(id)
        .claims(meaningOf(id))
        .claims({shortens ? "staccato" : std::string(enumName(sign.kind)), chord});
  }
}

}  // namespace

Catalog::Entry articulationFinderSource() { return Catalog::entryFor<ArticulationFinder>(); }

}  // namespace tafel
