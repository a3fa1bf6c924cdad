#include "agents/looks/unexplained_ink.hpp"

#include <opencv2/imgproc.hpp>

#include "knowledge/odds.hpp"
#include "knowledge/stems.hpp"
#include "knowledge/vocabulary/bars.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/rhythm.hpp"

namespace tafel {
namespace {

constexpr int kThickest = 3;         // pixels; thinner strokes are staff lines and stems
constexpr double kEnoughInk = 0.35;  // square spaces

cv::Rect pixelsOf(const Box& box, const cv::Mat& image) {
  const auto at = [](double spaces) { return cvRound(spaces * Strip::kPixelsPerSpace); };
  return cv::Rect(cv::Point(at(box.left), at(box.top)), cv::Point(at(box.right), at(box.bottom))) &
         cv::Rect(0, 0, image.cols, image.rows);
}

/// The thick ink of a strip within a box, less that of beams, curves, words and sure signs.
class Leftovers {
 public:
  Leftovers(const BoardView& board, const Place& place, const InkMasks& masks, double sure)
      : board_(board), place_(place), sure_(sure) {
    const cv::Mat& image = *board.get<Strip>(place.frame)->image;
    ink_ = cv::Mat::zeros(image.size(), CV_8U);
    const cv::Rect area = pixelsOf(place.box, image);
    if (area.empty()) return;
    cv::morphologyEx(image(area) < 128, ink_(area), cv::MORPH_OPEN, cv::Mat::ones(kThickest, kThickest, CV_8U));
    constexpr int kCell = Strip::kPixelsPerSpace / InkMasks::kCellsPerSpace;
    for (int y = area.y; y < area.br().y; ++y)
      for (int x = area.x; x < area.br().x; ++x)
        for (const Stroke stroke : {Stroke::kBeam, Stroke::kCurve, Stroke::kText})
          if (auto& pixel = ink_.at<uchar>(y, x); pixel != 0 && masks.cell(stroke, x / kCell, y / kCell) > 0.5)
            pixel = 0;
    erase<Head, RestSign, AccidentalSign, ClefGlyph, MeterSign, Digit, MarkSign, Dot>();
  }

  /// In square spaces.
  double within(const Box& box) const {
    const cv::Rect area = pixelsOf(box, ink_);
    return area.empty() ? 0 : cv::countNonZero(ink_(area)) / squared(Strip::kPixelsPerSpace);
  }

 private:
  template <class... Sign>
  void erase() {
    const auto sureOnes = [&](const auto& signs) {
      for (const auto& sign : signs)
        if (sign.evidence("detected") > sure_)
          cv::rectangle(ink_, pixelsOf(sign.box().grown(0.1, 0.1), ink_), 0, cv::FILLED);
    };
    (sureOnes(board_.all<Sign>(place_)), ...);
  }

  const BoardView& board_;
  Place place_;
  double sure_;
  cv::Mat ink_;
};

}  // namespace

UnexplainedInk::UnexplainedInk(const Settings& settings)
    : doubtful_(settings.number("doubtful")),
      unexplained_(settings.number("unexplained")),
      explained_(settings.number("explained")) {}

Declaration UnexplainedInk::declare() const {
  return {.name = std::string(kName),
          .summary = "weighs a questioned bar's faint heads and rests by the ink that nothing else explains",
          .wakes = {on<BarMissesMeter>()},
          .reads = kinds<BarMissesMeter, Strip, Strokes, Head, RestSign>()};
}

std::vector<HypothesisId> UnexplainedInk::foci(const BoardView& /*board*/, const Hypothesis& changed,
                                               Scope /*scope*/) const {
  return {Ref<BarMissesMeter>(changed)->bar};
}

void UnexplainedInk::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto bar = board.get<Bar>(focus);
  const auto strip = board.get<Strip>(bar.frame());
  const InkMasks* masks = masksOf(board, strip);
  if (masks == nullptr || !strip->image) return;
  const Place place{strip, {bar->left, 0, bar->right, strip->height}};
  const Leftovers leftovers(board, place, *masks, doubtful_);
  const auto weigh = [&](const auto& signs) {
    for (const auto& sign : signs) {
      if (sign.evidence("detected") > doubtful_ || !place.box.contains(sign.box().centre())) continue;
      if (leftovers.within(sign.box()) >= kEnoughInk)
        out.weigh(sign, "unexplained-ink", unexplained_);
      else if (leftovers.within(sign.box()) < kEnoughInk / 3)
        out.weigh(sign, "no-ink-of-its-own", explained_);
    }
  };
  weigh(board.all<Head>(place));
  weigh(board.all<RestSign>(place));
}

}  // namespace tafel
