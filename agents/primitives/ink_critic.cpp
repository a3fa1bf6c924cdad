#include <opencv2/imgproc.hpp>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/unclaimed_ink.hpp"

namespace tafel {
namespace {

constexpr int kDark = 100;  // grey level
// In staff spaces.
constexpr double kCoreWidth = 0.9;  // every black head holds an oval of this size, and no line or single beam does
constexpr double kCoreHeight = 0.7;
constexpr double kLargestCore = 1.2;  // of what is left of a spot; more is a stack of beams or a blot
constexpr double kBeyondStaves = 3.5;
constexpr double kNearStroke = 0.3;
constexpr double kBesideSign = 0.3;
constexpr double kBesideLargeSign = 1.2;
constexpr double kSpotSize = 1;

/// The middles of the places that are dark throughout an oval nearly as large as a head.
std::vector<Point> solidSpots(const cv::Mat& image) {
  const auto pixels = [](double spaces) { return static_cast<int>(std::lround(spaces * Strip::kPixelsPerSpace)); };
  cv::Mat cores;
  cv::erode(image < kDark, cores,
            cv::getStructuringElement(cv::MORPH_ELLIPSE, {pixels(kCoreWidth), pixels(kCoreHeight)}));
  std::vector<std::vector<cv::Point>> outlines;
  cv::findContours(cores, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
  std::vector<Point> spots;
  for (const auto& outline : outlines)
    if (const cv::Rect core = cv::boundingRect(outline); std::max(core.width, core.height) <= pixels(kLargestCore))
      spots.push_back({rounded((core.x + core.width / 2.0) / Strip::kPixelsPerSpace),
                       rounded((core.y + core.height / 2.0) / Strip::kPixelsPerSpace)});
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
    for (const Point at : solidSpots(*strip->image)) {
      if (at.y < strip->staves.front().top() - kBeyondStaves || at.y > strip->staves.back().bottom() + kBeyondStaves ||
          outsideSystem(*strip, at) || anyNear<Head, RestSign, AccidentalSign, Digit>(board, focus, at, kBesideSign))
        continue;
      const auto isStroke = [&](Stroke stroke) { return masks->near(stroke, at, kNearStroke) > 0.5; };
      if (isStroke(Stroke::kBeam) || isStroke(Stroke::kText) ||
          anyNear<StemTip, ClefGlyph, MeterSign, MarkSign, BarLine>(board, focus, at, kBesideLargeSign))
        continue;
      if (const auto bar = barAt(board, focus, at.x))
        out.raise(UnclaimedInk{}, {focus, Box::around(at, kSpotSize, kSpotSize)}).restsOn(bar);
    }
  }
};

}  // namespace

Catalog::Entry inkCriticSource() { return Catalog::entryFor<InkCritic>(); }

}  // namespace tafel
