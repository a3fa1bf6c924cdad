#include <opencv2/imgproc.hpp>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/ramp.hpp"
#include "knowledge/vocabulary/form.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {
namespace {

/// A long rest is a solid oblong in the middle of a staff, with no notes at it.
class RestBlockFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "rest-blocks",
            .summary = "finds the beams and blocks of long rests",
            .wakes = {on<Strokes>()},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, Head>(),
            .posts = kinds<RestBlock>(),
            .parameters = {
                {"solid", {0.8, -1, 0.95, 3}, unit::rampOver("share"), "Goes by the inked share of the sign's box."},
            }};
  }

  struct Weights {
    Ramp solid;
  };

  explicit RestBlockFinder(const Settings& settings);
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  Weights weights_;
};

constexpr double kPixels = Strip::kPixelsPerSpace;

constexpr double kThickestRestBeam = 1.5;   // staff spaces
constexpr double kRestBeamOffMiddle = 0.3;  // staff spaces
constexpr double kLowestBlock = 0.9;        // staff spaces
constexpr double kTallestBlock = 2.4;       // staff spaces
constexpr double kBlockOffLine = 0.25;      // staff spaces
constexpr double kClearOfNotes = 1.5;       // staff spaces

bool hasRestShape(const Box& box, double middle) {
  const bool beam =
      box.width() >= 3 && box.height() < kThickestRestBeam && std::abs(box.centre().y - middle) < kRestBeamOffMiddle;
  const bool block = box.width() < 1 && box.height() > kLowestBlock && box.height() < kTallestBlock &&
                     std::abs(box.top - middle + 1) < kBlockOffLine;
  return beam || block;
}

RestBlockFinder::RestBlockFinder(const Settings& settings) : weights_{.solid = {settings, "solid"}} {}

void RestBlockFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  if (!strip->image) return;
  for (int staff = 0; staff < std::ssize(strip->staves); ++staff) {
    const StripStaff& lines = strip->staves[staff];
    const int top = std::max(0, cvRound(lines.top() * kPixels));
    cv::Mat solid = strip->image->rowRange(top, std::min(strip->image->rows, cvRound(lines.bottom() * kPixels))) < 128;
    cv::morphologyEx(solid, solid, cv::MORPH_OPEN, cv::Mat::ones(5, 5, CV_8U));
    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(solid, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    for (const std::vector<cv::Point>& outline : outlines) {
      const cv::Rect at = cv::boundingRect(outline);
      const Box box{at.x / kPixels, (top + at.y) / kPixels, at.br().x / kPixels, (top + at.br().y) / kPixels};
      const double odds = weights_.solid(static_cast<double>(cv::countNonZero(solid(at))) / at.area());
      if (odds <= 0 || !hasRestShape(box, lines.middle)) continue;
      const auto is_note = [&](const Ref<Head>& head) {
        return head.evidence("detected") > 0 && !box.grown(0.5, 0.5).contains(head.box().centre());
      };
      if (std::ranges::none_of(board.all<Head>(Place{strip, box.grown(kClearOfNotes, 5)}), is_note))
        out.post(RestBlock{staff}, {strip, box}).restsOn(strip).evidence("solid", rounded(odds));
    }
  }
}

}  // namespace

Catalog::Entry restBlockFinderSource() { return Catalog::entryFor<RestBlockFinder>(); }

}  // namespace tafel
