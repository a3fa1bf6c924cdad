#include "agents/pitch/dashed_lines.hpp"

#include <algorithm>
#include <cmath>

namespace tafel {
namespace {

constexpr double kCell = 1.0 / InkMasks::kCellsPerSpace;
constexpr double kWidestGap = 5;  // stems, slurs and fingering interrupt a line
constexpr double kMostDrift = 0.65;
constexpr double kShortest = 0.8;

void extend(std::vector<DashedLine>& lines, Point at, double strength) {
  const auto line = std::ranges::find_if(lines, [&](const DashedLine& open) {
    return at.x - open.to.x < std::min(kWidestGap, 1 + 2 * open.inked) && std::abs(at.y - open.to.y) < kMostDrift;
  });
  if (line == lines.end()) {
    lines.push_back({at, at, strength * kCell});
  } else if (at.x > line->to.x) {
    line->to = {at.x, line->to.y + (at.y - line->to.y) / 4};
    line->inked += strength * kCell;
  }
}

}  // namespace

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
  std::erase_if(lines, [](const DashedLine& line) { return line.inked < kShortest; });
  return lines;
}

}  // namespace tafel
