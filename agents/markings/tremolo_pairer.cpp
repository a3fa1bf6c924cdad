#include <cmath>

#include "agents/catalog.hpp"
#include "agents/markings/mark_source.hpp"
#include "agents/markings/stroke_count.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/marks.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Beams between two hollow chords make them alternate. Each is printed with the value of the pair, so this is found
/// before the bar is read.
class TremoloPairer : public MarkSource {
 public:
  static Declaration declaration() {
    return {.name = "tremolo-pairs",
            .summary = "finds the beams that make two long chords alternate",
            .wakes = {on<Chord>(kOnFavoured)},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, Strokes, Chord, Head, StemTip>(),
            .posts = kinds<TremoloMark>(),
            .parameters = {
                {"weakest", -3, unit::kLogOdds, "A mark whose evidence sums to less is not posted."},
                {"weight.two-hollow-chords", -4, unit::kLogOdds, "Weighs the evidence 'two-hollow-chords'."},
                {"weight.beam-between", 7, unit::kLogOdds, "Weighs the evidence 'beam-between'."},
                {"weight.perhaps-black", -3, unit::kLogOdds, "Weighs the evidence 'perhaps-black'."},
                {"weight.no-thick-ink", -4, unit::kLogOdds, "Weighs the evidence 'no-thick-ink'."},
            }};
  }

  using MarkSource::MarkSource;
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kNearest = 2.2;
constexpr double kFurthest = 30;
constexpr double kStep = 0.4;
constexpr int kMostPairStrokes = 4;

constexpr double kBeamProbeEnd = 0.7;  // share of the way
constexpr double kBeamsReach = 2.2;    // staff spaces

struct Hollow {
  Ref<Chord> chord;
  HeadShape shape;
  double black = 0;  ///< the highest log-probability of a black head in it
  Point end;         ///< the tip of its stem, or the middle of its whole notes
};

Hollow hollowOf(const BoardView& board, const Ref<Chord>& chord) {
  const auto heads = board.supportOf<Head>(chord);
  Hollow hollow{chord, heads.front()->shape(), -100,
                (chord->tip ? board.get(chord->tip).place.box : chord.box()).centre()};
  for (const Ref<Head>& head : heads) hollow.black = std::max(hollow.black, head->shape_scores[0]);
  return hollow;
}

struct Beam {
  double cover = 0;
  Point middle;
};

/// The best beam over the middle half of the way between them; tremolo beams often stop short of the stems.
Beam beamBetween(const InkMasks& masks, const Hollow& first, const Hollow& second) {
  const int reach = first.chord->tip ? 3 : 10;
  const auto at = [&](double share, double shift) {
    return Point{std::lerp(first.end.x, second.end.x, share), std::lerp(first.end.y, second.end.y, share) + shift};
  };
  Beam best;
  for (int step = -reach; step <= reach; ++step) {
    const double shift = step * kStep;
    const double cover = masks.along(Stroke::kBeam, at(0.3, shift), at(kBeamProbeEnd, shift), 0.3);
    if (cover > best.cover) best = {cover, at(0.5, shift)};
  }
  return best;
}

void TremoloPairer::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const InkMasks* masks = masksOf(board, focus);
  if (masks == nullptr) return;
  std::vector<Ref<Chord>> chords = board.favoured<Chord>(focus);
  std::ranges::stable_sort(chords, {}, [](const Ref<Chord>& chord) { return std::pair(chord->staff, chord->x); });
  for (std::size_t i = 1; i < chords.size(); ++i) {
    const double step = chords[i]->x - chords[i - 1]->x;
    if (chords[i]->staff != chords[i - 1]->staff || step < kNearest || step > kFurthest) continue;
    const Hollow first = hollowOf(board, chords[i - 1]), second = hollowOf(board, chords[i]);
    if (first.shape == HeadShape::kBlack || second.shape != first.shape) continue;
    const Beam beam = beamBetween(*masks, first, second);
    const int strokes =
        countStrokes(*board.get<Strip>(focus), beam.middle.x, beam.middle.y - kBeamsReach, beam.middle.y + kBeamsReach);
    FittedEvidence evidence(settings());
    evidence.add("two-hollow-chords")
        .add("beam-between", beam.cover)
        .add("perhaps-black", std::exp(first.black) + std::exp(second.black))
        .addIf(strokes == 0, "no-thick-ink");
    if (!evidence.worthPosting()) continue;
    const Box box = first.chord.box().united(second.chord.box());
    evidence
        .giveTo(
            out.post(TremoloMark{first.chord, second.chord, std::clamp(strokes, 1, kMostPairStrokes)}, {focus, box}))
        .restsOn(focus)
        .claims({"tremolo", first.chord})
        .claims({"tremolo", second.chord});
    ++i;
  }
}

}  // namespace

Catalog::Entry tremoloPairerSource() { return Catalog::entryFor<TremoloPairer>(); }

}  // namespace tafel
