#include "agents/catalog.hpp"
#include "agents/markings/curve_tracing.hpp"
#include "agents/markings/ink_wedges.hpp"
#include "agents/markings/mask_runs.hpp"
#include "agents/markings/wedge_tracing.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {
namespace {

/// Turns the detector's masks into curves, wedges and wavy lines.
class LineTracer : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "lines",
            .summary = "traces curves, wedges and wavy lines in the detector's masks",
            .wakes = {on<Strokes>()},
            .reads = kinds<Strip, Strokes>(),
            .posts = kinds<TracedCurve, Wedge, WavyLine>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

constexpr double kFullyClear = 5;  // log-odds; what a line means is weighed by those who attach it
constexpr double kShortestWave = 1.2;

constexpr double kReachInCells = 1.5;   // cells of the mask
constexpr double kReachInHeight = 0.7;  // staff spaces
constexpr double kWavySlack = 0.3;      // staff spaces
constexpr double kLeastClarity = 0.1;   // share

Box boundsOf(const TracedCurve& curve) {
  Box box = Box::around(curve.left(), 0, 0);
  for (const Point point : curve.points) box = box.united(Box::around(point, 0, 0));
  return box;
}

std::vector<std::pair<WavyLine, Box>> traceWavyLines(const InkMasks& masks) {
  std::vector<Box> boxes;
  for (const std::vector<MaskRun>& column : runsOf(masks, Stroke::kArpeggio)) {
    for (const MaskRun& run : column) {
      Box box{rounded(run.centre.x), rounded(run.top * kMaskCell), rounded(run.centre.x),
              rounded((run.bottom + 1) * kMaskCell)};
      const Box reach = box.grown(kReachInCells * kMaskCell, kReachInHeight);
      for (const Box& other : boxes)
        if (other.overlaps(reach)) box = box.united(other);
      std::erase_if(boxes, [&](const Box& other) { return other.overlaps(reach); });
      boxes.push_back(box);
    }
  }
  std::vector<std::pair<WavyLine, Box>> lines;
  for (const Box& box : boxes) {
    const double x = box.centre().x;
    if (box.height() >= kShortestWave)
      lines.emplace_back(WavyLine{rounded(masks.along(Stroke::kArpeggio, {x, box.top}, {x, box.bottom}, kWavySlack))},
                         box);
  }
  return lines;
}

/// Where the ink itself shows a wedge, the mask's account of it is not needed.
std::vector<TracedWedge> wedgesIn(const Strip& strip, const InkMasks& masks) {
  const std::vector<TracedWedge> exact = freeStandingWedges(strip);
  std::vector<TracedWedge> wedges = traceWedges(masks);
  std::erase_if(wedges, [&](const TracedWedge& blurred) {
    return std::ranges::any_of(exact, [&](const TracedWedge& one) { return one.box.contains(blurred.box.centre()); });
  });
  wedges.insert(wedges.end(), exact.begin(), exact.end());
  return wedges;
}

void LineTracer::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strokes = board.get<Strokes>(focus);
  if (!strokes->masks) return;
  const auto post = [&](const auto& line, const Box& box) {
    const double traced = rounded(kFullyClear * std::max(line.clarity, kLeastClarity));
    out.post(line, {strokes.frame(), box}).restsOn(strokes).evidence("traced", traced);
  };
  for (const TracedCurve& curve : traceCurves(*strokes->masks)) post(curve, boundsOf(curve));
  for (const auto& [wedge, box] : wedgesIn(*board.get<Strip>(strokes.frame()), *strokes->masks)) post(wedge, box);
  for (const auto& [line, box] : traceWavyLines(*strokes->masks)) post(line, box);
}

}  // namespace

Catalog::Entry lineTracerSource() { return Catalog::entryFor<LineTracer>(); }

}  // namespace tafel
