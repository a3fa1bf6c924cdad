#include <opencv2/core/mat.hpp>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/symbols.hpp"

namespace tafel {
namespace {

/// Joins stems whose tips a beam connects, within a staff or across two.
class BeamGrouper : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "beams",
            .summary = "groups the stems that a beam joins",
            .wakes = {on<Chord>(kOnFavoured)},
            .scope = Scope::kFrame,
            .reads = kinds<Chord, StemTip, Strokes>(),
            .posts = kinds<BeamGroup>(),
            .parameters = {
                {"beam_ink", 16, unit::kFactor,
                 "Scales the share of the way between two stem tips that shows a beam, less the usual share."},
                {"sizes_differ", -4, unit::kLogOdds, "One of two stems is small and the other of full size."},
                {"paper_between", -7, unit::kLogOdds, "The scan shows a gap where the beam would be."},
            }};
  }

  explicit BeamGrouper(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double beam_ink_;
  double sizes_differ_;
  double paper_between_;
};

constexpr double kWidestStep = 22;
constexpr double kUsualCover = 0.75;
constexpr double kSureSide = 3;
constexpr int kBeamReach = 5;          // pixels above and below
constexpr double kThinnestBeam = 2.2;  // pixels; a staff line is thinner
constexpr double kWidestCrack = 0.6;

constexpr double kBeamInsideTip = 0.2;   // staff spaces
constexpr double kSteepestBeam = 0.8;    // slope
constexpr double kBeamSlack = 0.25;      // staff spaces
constexpr double kKneeSlack = 0.4;       // staff spaces
constexpr double kStemsApart = 0.8;      // staff spaces
constexpr double kTipOffBeam = 1.1;      // staff spaces
constexpr double kLeastBeamOdds = 0.01;  // log-odds

struct Stem {
  Ref<Chord> chord;
  Ref<StemTip> tip;
  int next = -1;
  bool follows = false;
  double odds = 0;

  /// The middle of the outermost beam.
  Point beam() const { return {tip.box().centre().x, tip.box().centre().y + kBeamInsideTip * chord->stem}; }
};

double beamCover(const InkMasks& masks, const Stem& left, const Stem& right) {
  const Point from = left.beam(), to = right.beam();
  if (to.x - from.x < 0.5 || std::abs(to.y - from.y) > 2 + kSteepestBeam * (to.x - from.x)) return 0;
  // Stems from opposite sides end on opposite edges of a stack of beams.
  return masks.along(Stroke::kBeam, from, to, left.chord->stem == right.chord->stem ? kBeamSlack : kKneeSlack);
}

/// The longest stretch of paper, in spaces, on the way from one stem's beam to another's. The detector's mask runs on
/// over the gap between two close groups.
double paperBetween(const Strip& strip, const Stem& left, const Stem& right) {
  if (!strip.image || left.chord->stem != right.chord->stem) return 0;
  const cv::Mat& image = *strip.image;
  const Point from = left.beam(), to = right.beam();
  const auto pixel = [](double spaces) { return static_cast<int>(spaces * Strip::kPixelsPerSpace); };
  int stretch = 0, longest = 0;
  for (int column = std::max(0, pixel(from.x)); column < std::min(image.cols, pixel(to.x)); ++column) {
    const double along = (column - pixel(from.x)) / static_cast<double>(pixel(to.x) - pixel(from.x));
    const int middle = pixel(from.y + along * (to.y - from.y));
    int ink = 0;
    for (int row = std::max(0, middle - kBeamReach); row <= std::min(image.rows - 1, middle + kBeamReach); ++row)
      ink += 255 - image.at<std::uint8_t>(row, column);
    stretch = ink < 255 * kThinnestBeam ? stretch + 1 : 0;
    longest = std::max(longest, stretch);
  }
  return static_cast<double>(longest) / Strip::kPixelsPerSpace;
}

/// The beams of two staves may touch. A stem then goes with the one that points its own way.
bool hasNearerKin(const InkMasks& masks, const std::vector<Stem>& stems, const Stem& left, const Stem& right) {
  return left.chord->stem != right.chord->stem && std::ranges::any_of(stems, [&](const Stem& other) {
           return other.next < 0 && other.chord->stem == right.chord->stem && other.tip->beam_right_odds > 0 &&
                  other.beam().x > left.beam().x - 2 && beamCover(masks, other, right) > kUsualCover;
         });
}

/// A stem that ends in the beam between two others is part of their group, whatever was seen at its tip.
bool endsBetween(const Stem& stem, const Stem& left, const Stem& right) {
  const Point from = left.beam(), to = right.beam(), at = stem.beam();
  if (stem.follows || at.x - from.x < kStemsApart || to.x - at.x < kStemsApart || stem.chord->stem != left.chord->stem)
    return false;
  const double beam_y = from.y + (to.y - from.y) * (at.x - from.x) / (to.x - from.x);
  return std::abs(at.y - beam_y) < kTipOffBeam && (stem.tip->small_odds > 0) == (left.tip->small_odds > 0);
}

BeamGrouper::BeamGrouper(const Settings& settings)
    : beam_ink_(settings.number("beam_ink")),
      sizes_differ_(settings.number("sizes_differ")),
      paper_between_(settings.number("paper_between")) {}

void BeamGrouper::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const InkMasks* masks = masksOf(board, focus);
  if (masks == nullptr) return;
  const auto strip = board.get<Strip>(focus);
  std::vector<Stem> stems;
  for (const Ref<Chord>& chord : board.favoured<Chord>(focus))
    if (ownsStem(chord)) stems.push_back({chord, board.get<StemTip>(chord->tip)});
  std::ranges::stable_sort(stems, {}, [](const Stem& stem) { return stem.beam().x; });

  for (auto left = stems.begin(); left != stems.end(); ++left) {
    for (auto right = left + 1; right != stems.end() && right->beam().x - left->beam().x < kWidestStep; ++right) {
      if (left->next >= 0) break;
      if (right->follows) continue;
      const double cover = beamCover(*masks, *left, *right);
      double odds = beam_ink_ * (cover - kUsualCover) + std::min(left->tip->beam_right_odds, kSureSide) +
                    std::min(right->tip->beam_left_odds, kSureSide) +
                    (left->tip->small_odds * right->tip->small_odds < -4 ? sizes_differ_ : 0);
      if (odds > 0 && paperBetween(*strip, *left, *right) > kWidestCrack) odds += paper_between_;
      if (odds <= 0 || hasNearerKin(*masks, stems, *left, *right)) continue;
      auto last = left;
      for (auto stem = left + 1; stem <= right; ++stem) {
        if (stem != right && !endsBetween(*stem, *left, *right)) continue;
        last->next = static_cast<int>(stem - stems.begin());
        last->odds = odds;
        stem->follows = true;
        last = stem;
      }
      break;
    }
  }

  for (const Stem& first : stems) {
    if (first.follows || first.next < 0) continue;
    BeamGroup group{{first.chord}};
    Box box = first.tip.box();
    double weakest = first.odds;
    for (const Stem* stem = &first; stem->next >= 0; stem = &stems[stem->next]) {
      weakest = std::min(weakest, stem->odds);
      group.chords.push_back(stems[stem->next].chord);
      box = box.united(stems[stem->next].tip.box());
    }
    // It rests on the strip alone, so that one chord's fall does not part the others.
    out.post(std::move(group), {focus, box})
        .restsOn(focus)
        .evidence("beam-ink", std::max(kLeastBeamOdds, rounded(weakest)));
  }
}

}  // namespace

Catalog::Entry beamGrouperSource() { return Catalog::entryFor<BeamGrouper>(); }

}  // namespace tafel
