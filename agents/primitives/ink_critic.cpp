#include <opencv2/imgproc.hpp>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vision/statistics.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/unclaimed_ink.hpp"

namespace tafel {
namespace {

constexpr int kDark = 100;          // grey level
constexpr double kHeadLike = 0.88;  // of the depth of the system's usual black head
// In staff spaces.
constexpr float kUsualDepth = 0.45F;  // from the middle of a black head to the paper
constexpr double kLargestCore = 1.2;  // of a spot's deepest part; more is a stack of beams or a blot
constexpr double kBeyondStaves = 3.5;
constexpr double kNearStroke = 0.3;
constexpr double kBesideSign = 0.4;
constexpr double kBesideLargeSign = 1.2;
constexpr double kBesideClef = 3;
constexpr double kSpotSize = 1;

/// On a heavy print two crossing lines are as thick as a head elsewhere, so its own heads set the measure.
double usualDepth(const cv::Mat1f& depths, const std::vector<Ref<Head>>& heads) {
  std::vector<float> seen{kUsualDepth * Strip::kPixelsPerSpace};
  for (const Ref<Head>& head : heads) {
    const Point at = head.box().centre();
    const cv::Point pixel(cvFloor(at.x * Strip::kPixelsPerSpace), cvFloor(at.y * Strip::kPixelsPerSpace));
    if (head->shape() == HeadShape::kBlack && cv::Rect({}, depths.size()).contains(pixel))
      seen.push_back(depths(pixel));
  }
  return std::max(seen.front(), vision::median(seen));
}

/// The middles of the places where the ink is about as deep as in a black head.
std::vector<Point> solidSpots(const cv::Mat& image, const std::vector<Ref<Head>>& heads) {
  cv::Mat1f depths;
  cv::distanceTransform(image < kDark, depths, cv::DIST_L2, cv::DIST_MASK_3);
  std::vector<std::vector<cv::Point>> outlines;
  cv::findContours(depths >= kHeadLike * usualDepth(depths, heads), outlines, cv::RETR_EXTERNAL,
                   cv::CHAIN_APPROX_SIMPLE);
  std::vector<Point> spots;
  for (const auto& outline : outlines) {
    const cv::Rect core = cv::boundingRect(outline);
    if (std::max(core.width, core.height) <= kLargestCore * Strip::kPixelsPerSpace)
      spots.push_back({rounded((core.x + core.width / 2.0) / Strip::kPixelsPerSpace),
                       rounded((core.y + core.height / 2.0) / Strip::kPixelsPerSpace)});
  }
  return spots;
}

template <class... Sign>
bool anyNear(const BoardView& board, HypothesisId strip, Point at, double reach) {
  const Place around{strip, Box::around(at, 2 * reach, 2 * reach)};
  return (!board.accepted<Sign>(around).empty() || ...);
}

/// Asks after ink that looks like a black head and that nothing accounts for.
class InkCritic : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "ink-critic",
            .summary = "asks after spots of ink as large as a head that no sign accounts for",
            .wakes = {on<Strokes>(), on<Head>(kOnStatus)},
            .timing = Timing::kCritic,
            .scope = Scope::kFrame,
            .reads = kinds<Strip, Strokes, Bar, BarLine, Head, StemTip, RestSign, AccidentalSign, ClefGlyph, MeterSign,
                           MarkSign, Digit>(),
            .posts = kinds<UnclaimedInk>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override {
    const auto strip = board.get<Strip>(focus);
    const InkMasks* masks = masksOf(board, focus);
    if (!strip->image || masks == nullptr) return;
    for (const Point at : solidSpots(*strip->image, board.accepted<Head>(focus))) {
      if (at.y < strip->staves.front().top() - kBeyondStaves || at.y > strip->staves.back().bottom() + kBeyondStaves ||
          outsideSystem(*strip, at) || anyNear<Head, RestSign, AccidentalSign, Digit>(board, focus, at, kBesideSign))
        continue;
      const auto isStroke = [&](Stroke stroke) { return masks->near(stroke, at, kNearStroke) > 0.5; };
      if (std::ranges::any_of(std::array{Stroke::kBeam, Stroke::kText, Stroke::kCurve, Stroke::kHairpin}, isStroke) ||
          anyNear<ClefGlyph>(board, focus, at, kBesideClef) ||
          anyNear<StemTip, MeterSign, MarkSign, BarLine>(board, focus, at, kBesideLargeSign))
        continue;
      if (const auto bar = barAt(board, focus, at.x))
        out.raise(UnclaimedInk{}, {focus, Box::around(at, kSpotSize, kSpotSize)}).restsOn(bar);
    }
  }
};

}  // namespace

Catalog::Entry inkCriticSource() { return Catalog::entryFor<InkCritic>(); }

}  // namespace tafel
