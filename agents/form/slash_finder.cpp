#include <opencv2/core/mat.hpp>

#include "agents/catalog.hpp"
#include "knowledge/odds.hpp"
#include "knowledge/sightings.hpp"
#include "knowledge/staff_geometry.hpp"
#include "knowledge/vocabulary/bars.hpp"

namespace tafel {
namespace {

/// The bar-repeat sign is rare, so the detector is unsure of it. In a bar that seems empty, the ink shows it plainly.
class SlashFinder : public KnowledgeSource {
 public:
  static Declaration declaration() {
    return {.name = "slashes",
            .summary = "looks for a slash between two dots in bars without notes",
            .wakes = {on<Bar>(kOnStatus)},
            .scope = Scope::kFrame,
            .reads = kinds<Strip, Bar, Head, RestSign>(),
            .posts = kinds<MarkSign>(),
            .parameters = {
                {"traced", 2, unit::kLogOdds, "The ink shows a slash between two dots."},
            }};
  }

  explicit SlashFinder(const Settings& settings) : traced_(settings.number("traced")) {}
  void run(const BoardView& board, HypothesisId focus, Proposals& out) const override;

 private:
  double traced_;
};

constexpr double kPixel = 1.0 / Strip::kPixelsPerSpace;
constexpr double kClearOfLines = 2;

constexpr double kSlashFoot = 0.25;    // share of the slash, where it is probed
constexpr double kSlashHead = 0.7;     // the same
constexpr double kOutsideSlash = 1.5;  // the same, where paper must be
constexpr double kBeyondSlash = 1.4;   // the same

bool inked(const cv::Mat& image, double x, double y) {
  const cv::Point pixel(cvFloor(x / kPixel), cvFloor(y / kPixel));
  return cv::Rect(0, 0, image.cols, image.rows).contains(pixel) && image.at<std::uint8_t>(pixel) < 128;
}

/// The half of the sign above (-1) or below (1) the middle line: the slash, a gap, a dot, and paper around them.
bool halfSignAt(const cv::Mat& image, Point centre, int side) {
  const auto ink = [&](double across, double out) {
    return inked(image, centre.x - side * across, centre.y + side * out);
  };
  if (!ink(kSlashFoot, kSlashFoot) || !ink(0.5, 0.5) || !ink(kSlashHead, kSlashHead) || ink(0, kOutsideSlash) ||
      ink(kBeyondSlash, 0.5) || ink(-kOutsideSlash, 0.5))
    return false;
  bool gap = false;
  for (int step = 0; step < 15; ++step) {
    const bool here = ink(0.5 - step * kPixel, 0.5);
    if (gap && here) return true;
    gap = !here;
  }
  return false;
}

void SlashFinder::run(const BoardView& board, HypothesisId focus, Proposals& out) const {
  const auto strip = board.get<Strip>(focus);
  if (!strip->image) return;
  const std::vector<Point> notes = clearNotesAndRests(board, strip);
  for (const Ref<Bar>& bar : barsOf(board, strip))
    for (int staff = 0; staff < std::ssize(strip->staves); ++staff) {
      const auto in_bar = [&](Point note) {
        return bar->left < note.x && note.x < bar->right && nearestStaff(*strip, note.y) == staff;
      };
      if (std::ranges::count_if(notes, in_bar) > 1) continue;  // one may be the sign itself
      for (int step = 0; step * kPixel < bar.box().width() - 2 * kClearOfLines; ++step) {
        const Point at{rounded(bar->left + kClearOfLines + step * kPixel), strip->staves[staff].middle};
        if (!halfSignAt(*strip->image, at, -1) || !halfSignAt(*strip->image, at, 1)) continue;
        out.post(MarkSign{"bar-repeat"}, {strip, Box::around(at, 2, 2)})
            .restsOn(strip)
            .evidence("slash-between-dots", traced_);
        break;
      }
    }
}

}  // namespace

Catalog::Entry slashFinderSource() { return Catalog::entryFor<SlashFinder>(); }

}  // namespace tafel
