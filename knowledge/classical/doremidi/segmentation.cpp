#include "knowledge/classical/doremidi/segmentation.hpp"

#include <algorithm>
#include <opencv2/core.hpp>
#include <opencv2/imgproc.hpp>

#include "knowledge/classical/line_pieces.hpp"
#include "knowledge/classical/pixels.hpp"
#include "knowledge/vision/statistics.hpp"

namespace tafel::doremidi {
namespace {

using classical::inked;
using classical::kSpace;
using classical::pixelAt;
using classical::pixels;

constexpr double kDarkerThanPaper = 190;
// In staff spaces.
constexpr double kWidestStroke = 1.1;
constexpr double kMostAttached = 0.35;
constexpr double kThickestLine = 0.3;
constexpr double kLedgerExtra = 0.07;

/// A line may lean by a pixel.
double inkedShare(const cv::Mat& ink, int x, double top, double bottom) {
  int rows = 0;
  for (int y = pixels(top); y < pixels(bottom); ++y)
    rows += inked(ink, x - 1, y) || inked(ink, x, y) || inked(ink, x + 1, y) ? 1 : 0;
  return static_cast<double>(rows) / std::max(1, pixels(bottom) - pixels(top));
}

/// The height, in spaces, over which ink leaves a stroke sideways between the lines of a staff and just beyond them.
double attachedInk(const cv::Mat& ink, cv::Range stroke, const StripStaff& staff) {
  int rows = 0;
  for (int y = pixels(staff.top() - 0.6); y < pixels(staff.bottom() + 0.6); ++y) {
    if (std::abs(std::remainder((y + 0.5) / kSpace - staff.middle, staff.size)) < 0.15) continue;
    const auto leaves = [&](int from, int side) {
      for (int step = 1; step <= pixels(0.4); ++step)
        if (!inked(ink, from + side * step, y)) return false;
      return true;
    };
    rows += leaves(stroke.start, -1) || leaves(stroke.end - 1, 1) ? 1 : 0;
  }
  return static_cast<double>(rows) / kSpace;
}

/// Stems fill staves too, but bear heads or overshoot; where they do, only an unbroken line through the accolade
/// counts.
bool isBarStroke(const Strip& strip, const cv::Mat& ink, cv::Range stroke, double unbroken) {
  if (stroke.size() > pixels(kWidestStroke)) return false;
  const int x = (stroke.start + stroke.end) / 2;
  const double top = strip.staves.front().top(), bottom = strip.staves.back().bottom();
  if (inkedShare(ink, x, top - 0.7, top) > 0.9 || inkedShare(ink, x, bottom, bottom + 0.7) > 0.9) return false;
  const bool through = strip.staves.size() > 1 && inkedShare(ink, x, top, bottom) >= unbroken;
  return through || std::ranges::all_of(strip.staves, [&](const StripStaff& staff) {
           return attachedInk(ink, stroke, staff) < kMostAttached &&
                  (strip.staves.size() > 2 || (inkedShare(ink, x, staff.top() - 0.7, staff.top()) < 0.9 &&
                                               inkedShare(ink, x, staff.bottom(), staff.bottom() + 0.7) < 0.9));
         });
}

/// The run that is nearest to a path in one column.
cv::Range runOnPath(const cv::Mat& ink, int x, const classical::LinePath& path) {
  for (int off = 0; off <= pixels(path.ledger ? 0.15 : 0.1); ++off)
    for (const int y : {cvFloor(path.y) - off, cvFloor(path.y) + off})
      if (inked(ink, x, y)) return uprightRunAt(ink, x, y);
  return {0, 0};
}

double usualThickness(const cv::Mat& ink, const std::vector<classical::LinePath>& paths) {
  std::vector<float> runs;
  for (const classical::LinePath& path : paths)
    for (int x = 0; x < ink.cols && !path.ledger; x += 3)
      if (const int run = runOnPath(ink, x, path).size(); run > 0 && run <= pixels(kThickestLine))
        runs.push_back(static_cast<float>(run));
  return vision::quantile(std::move(runs), 0.7F);
}

}  // namespace

cv::Range uprightRunAt(const cv::Mat& ink, int x, int y) {
  cv::Range run(y, y);
  while (inked(ink, x, run.end)) ++run.end;
  while (!run.empty() && inked(ink, x, run.start - 1)) --run.start;
  return run;
}

bool bracketJoins(const cv::Mat& page, const Staff& upper, const Staff& lower, double reach) {
  const Point from = upper.lines.back().at(0), to = lower.lines.front().at(0);
  const double around = reach * upper.space, clear = upper.space / 2;
  const cv::Rect gap = cv::Rect(cv::Point(cvRound(std::min(from.x, to.x) - around), cvRound(from.y + clear)),
                                cv::Point(cvRound(std::max(from.x, to.x) + around), cvRound(to.y - clear))) &
                       cv::Rect({}, page.size());
  if (gap.empty() || to.y < from.y + 2 * clear || std::abs(from.x - to.x) > 2 * around + 0.2 * gap.height) return false;
  cv::Mat ink = page(gap) < kDarkerThanPaper, labels, stats, centres;
  cv::dilate(ink, ink, cv::Mat::ones(cvRound(clear) | 1, 3, CV_8U));
  const int count = cv::connectedComponentsWithStats(ink, labels, stats, centres);
  for (int label = 1; label < count; ++label)
    if (stats.at<int>(label, cv::CC_STAT_HEIGHT) == gap.height) return true;
  return false;
}

std::vector<cv::Range> barLineStrokes(const Strip& strip, const cv::Mat& ink, double unbroken) {
  std::vector<cv::Range> strokes;
  for (int x = pixelAt(strip.left + 1); x < ink.cols; ++x) {
    const auto filled = [&](const StripStaff& staff) {
      return inkedShare(ink, x, staff.top(), staff.bottom()) >= unbroken;
    };
    if (!std::ranges::all_of(strip.staves, filled)) continue;
    if (strokes.empty() || strokes.back().end < x) strokes.emplace_back(x, x);
    strokes.back().end = x + 1;
  }
  std::erase_if(strokes, [&](cv::Range stroke) { return !isBarStroke(strip, ink, stroke, unbroken); });
  return strokes;
}

cv::Mat withoutStaffLines(const Strip& strip, const cv::Mat& ink, cv::Range columns, double margin) {
  const cv::Mat unit = ink.colRange(columns);
  const std::vector<classical::LinePath> paths = classical::linePathsOf(strip);
  const double thickest = usualThickness(unit, paths) + margin * kSpace;
  cv::Mat symbols = unit.clone();
  for (const classical::LinePath& path : paths) {
    std::vector<cv::Range> piece;
    for (int x = 0; x <= unit.cols; ++x) {
      const cv::Range run = runOnPath(unit, x, path);
      if (!run.empty() && run.size() <= thickest + (path.ledger ? kLedgerExtra * kSpace : 0)) {
        piece.push_back(run);
        continue;
      }
      if (piece.empty()) continue;
      const int width = static_cast<int>(piece.size());
      const cv::Range middle = piece[width / 2];
      if (classical::isBareLine(unit, path, {x - width, middle.start, width, middle.size()}))
        for (int i = 0; i < width; ++i)
          for (int y = piece[i].start; y < piece[i].end; ++y) symbols.ptr(y)[x - width + i] = 0;
      piece.clear();
    }
  }
  return symbols;
}

}  // namespace tafel::doremidi
