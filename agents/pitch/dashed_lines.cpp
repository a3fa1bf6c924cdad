#include "agents/pitch/dashed_lines.hpp"

#include <algorithm>
#include <cmath>
#include <opencv2/core/mat.hpp>

#include "knowledge/vocabulary/image.hpp"

namespace tafel {
namespace {

constexpr double kCell = 1.0 / InkMasks::kCellsPerSpace;
constexpr double kWidestDashGap = 5;  // stems, slurs and fingering interrupt a line
constexpr double kMostDrift = 0.65;
constexpr double kShortestLine = 0.8;
constexpr double kWidestInkGap = 2;
constexpr double kLeastInk = 4;  // more than a word or the top of a slur has in one row
constexpr int kFaintest = 20;    // grey levels

constexpr double kRunForEachStep = 2;     // staff spaces, before the line may move by another pixel
constexpr double kAfterFigure = 0.8;      // staff spaces
constexpr double kLeastInkedShare = 0.3;  // of the line

void extend(std::vector<DashedLine>& lines, Point at, double strength) {
  const auto line = std::ranges::find_if(lines, [&](const DashedLine& open) {
    return at.x - open.to.x < std::min(kWidestDashGap, 1 + 2 * open.inked) && std::abs(at.y - open.to.y) < kMostDrift;
  });
  if (line == lines.end()) {
    lines.push_back({at, at, strength * kCell});
  } else if (at.x > line->to.x) {
    line->to = {at.x, line->to.y + (at.y - line->to.y) / 4};
    line->inked += strength * kCell;
  }
}

DashedLine dashesInRow(const cv::Mat& image, int row, int first) {
  constexpr double kPixel = 1.0 / Strip::kPixelsPerSpace;
  const auto grey = [&](int y, int x) { return static_cast<int>(image.at<uchar>(y, x)); };
  DashedLine line{{first * kPixel, (row + 1) * kPixel}, {first * kPixel, (row + 1) * kPixel}, 0};
  const auto contrast = [&](int y, int x) {
    if (y < 2 || y + 3 >= image.rows) return 0;
    return std::min(grey(y - 2, x), grey(y + 3, x)) - std::min(grey(y, x), grey(y + 1, x));
  };
  const auto darkness = [&](int y, int x) {
    return contrast(y, x) < kFaintest ? 0 : 2 * 255 - grey(y, x) - grey(y + 1, x);
  };
  for (int x = first, turned = first; x < image.cols && x * kPixel - line.to.x < kWidestInkGap; ++x) {
    // A line that was drawn by hand need not be parallel to the staff.
    const int beside = darkness(row - 1, x) >= darkness(row + 1, x) ? row - 1 : row + 1;
    if ((x - turned) * kPixel > kRunForEachStep && darkness(beside, x) > darkness(row, x))
      std::tie(row, turned) = std::pair(beside, x);
    if (contrast(row, x) < kFaintest) continue;
    line.to.x = x * kPixel;
    line.inked += kPixel;
  }
  return line;
}

}  // namespace

DashedLine dashesAfter(const cv::Mat& image, Point figure) {
  DashedLine best{figure, figure, 0};
  const auto middle = static_cast<int>(figure.y * Strip::kPixelsPerSpace);
  const int first = std::max(0, static_cast<int>((figure.x + kAfterFigure) * Strip::kPixelsPerSpace));
  for (int row = std::max(2, middle - Strip::kPixelsPerSpace);
       row <= std::min(image.rows - 4, middle + Strip::kPixelsPerSpace); ++row) {
    const DashedLine line = dashesInRow(image, row, first);
    if (line.inked > std::max({best.inked, kLeastInk, kLeastInkedShare * (line.to.x - line.from.x)})) best = line;
  }
  return best;
}

std::vector<DashedLine> dashedLines(const InkMasks& masks) {
  std::vector<DashedLine> lines;
  for (int column = 0; column < masks.columns(); ++column) {
    double above = 0;
    double here = 0;
    for (int row = -1; row < masks.rows(); ++row) {
      const double below = masks.cell(Stroke::kOctaveLine, column, row + 1);
      if (here > above && here >= below) extend(lines, {(column + 0.5) * kCell, (row + 0.5) * kCell}, here);
      above = here;
      here = below;
    }
  }
  std::erase_if(lines, [](const DashedLine& line) { return line.inked < kShortestLine; });
  return lines;
}

}  // namespace tafel
