#include "agents/markings/mask_runs.hpp"

namespace tafel {

std::vector<std::vector<MaskRun>> runsOf(const InkMasks& masks, Stroke stroke) {
  std::vector<std::vector<MaskRun>> columns(masks.columns());
  for (int column = 0; column < masks.columns(); ++column) {
    for (int row = 0; row < masks.rows(); ++row) {
      if (masks.cells()[static_cast<std::size_t>(row) * masks.columns() + column] == 0) continue;  // as most are
      MaskRun run{.top = row};
      double mass = 0;
      double moment = 0;
      double last = 0;
      for (double here = masks.cell(stroke, column, row); here > 0; here = masks.cell(stroke, column, ++row)) {
        if (here > last && last < run.strength) break;
        run.strength = std::max(run.strength, here);
        mass += here;
        moment += here * (row + 0.5);
        last = here;
      }
      if (mass == 0) continue;
      run.bottom = --row;
      run.centre = {(column + 0.5) * kMaskCell, moment / mass * kMaskCell};
      columns[column].push_back(run);
    }
  }
  return columns;
}

void LineFit::add(Point point) {
  count_ += 1;
  x_ += point.x;
  y_ += point.y;
  xx_ += point.x * point.x;
  xy_ += point.x * point.y;
  yy_ += point.y * point.y;
}

double LineFit::slope() const { return count_ < 2 ? 0 : (count_ * xy_ - x_ * y_) / (count_ * xx_ - x_ * x_); }

double LineFit::squaredError() const { return yy_ - y_ * y_ / count_ - slope() * (xy_ - x_ * y_ / count_); }

}  // namespace tafel
