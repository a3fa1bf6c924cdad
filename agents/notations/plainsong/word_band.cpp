#include <algorithm>
#include <opencv2/imgproc.hpp>

#include "agents/catalog.hpp"
#include "knowledge/networks/ink_masks.hpp"
#include "knowledge/vocabulary/chant.hpp"
#include "knowledge/vocabulary/image.hpp"
#include "knowledge/vocabulary/primitives.hpp"

namespace tafel {
namespace {

/// Marks the ink under a staff that is no neume as text, which is otherwise the detector's work.
class WordBand : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "word-band",
            .summary = "takes the ink under a chant's staff for its words",
            .wakes = {on<Neume>()},
            .timing = Timing::kQuiescence,
            .scope = Scope::kFrame,
            .reads = kinds<Strip, Neume>(),
            .posts = kinds<Strokes>()};
  }

  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;
};

// In staff spaces.
constexpr double kClearOfStaff = 0.6;
constexpr double kDeepest = 5;
constexpr double kClearOfNeume = 0.3;

constexpr int kInked = 215;
constexpr double kByPlace = 5;

void WordBand::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  constexpr double kCells = InkMasks::kCellsPerSpace;
  const auto strip = board.get<Strip>(focus);
  if (!strip->image) return;
  cv::Mat1b cells;
  cv::resize(*strip->image, cells, {}, kCells / Strip::kPixelsPerSpace, kCells / Strip::kPixelsPerSpace,
             cv::INTER_AREA);
  for (const Ref<Neume>& neume : board.all<Neume>(focus)) {
    const Box box = neume.box().grown(kClearOfNeume, kClearOfNeume);
    cv::rectangle(cells, cv::Point2d(box.left, box.top) * kCells, cv::Point2d(box.right, box.bottom) * kCells, 255,
                  cv::FILLED);
  }
  cv::erode(cells, cells, cv::Mat::ones(1, 3, CV_8U));  // joins the letters of a syllable

  const double bottom_line = strip->staves.back().bottom();
  const double end = std::min({bottom_line + kDeepest, strip->below.value_or(strip->height), strip->height});
  auto masks = std::make_shared<InkMasks>(cells.cols, cells.rows);
  for (int row = cvRound((bottom_line + kClearOfStaff) * kCells); row < cvFloor(end * kCells) - 1; ++row)
    for (int column = 0; column < cells.cols; ++column)
      if (cells(row, column) < kInked) masks->set(Stroke::kText, column, row, 1);
  out.post(Strokes{std::move(masks)}, {focus, strip->bounds()}).restsOn(focus).evidence("under-staff", kByPlace);
}

}  // namespace

Catalog::Entry wordBandSource() { return Catalog::entryFor<WordBand>(); }

}  // namespace tafel
