#include "knowledge/vocabulary/bars.hpp"

#include <algorithm>
#include <cmath>

#include "knowledge/vocabulary/image.hpp"

namespace tafel {

std::string BarLine::describe() const { return std::string(enumName(kind)) + " bar line"; }

std::string Bar::describe() const {
  return "bar, " + std::to_string(std::lround(right - left)) + " spaces wide" + (closed ? "" : ", left open");
}

std::string TimeSignature::describe() const {
  const std::string sign = meter.symbol == MeterSymbol::Common ? " (C)"
                           : meter.symbol == MeterSymbol::Cut  ? " (cut C)"
                                                               : "";
  return (courtesy ? "courtesy time signature " : "time signature ") + meter.name() + sign;
}

std::vector<Ref<Bar>> barsOf(const BoardView& board, HypothesisId strip) {
  std::vector<Ref<Bar>> bars = board.accepted<Bar>(strip);
  std::ranges::stable_sort(bars, {}, [](const Ref<Bar>& bar) { return bar->left; });
  return bars;
}

std::vector<Ref<Bar>> barsInOrder(const BoardView& board) {
  std::vector<Ref<Bar>> bars;
  for (const Ref<Strip>& strip : stripsInOrder(board))
    for (const Ref<Bar>& bar : barsOf(board, strip)) bars.push_back(bar);
  return bars;
}

Ref<Bar> barAt(const BoardView& board, HypothesisId strip, double x) {
  for (const Ref<Bar>& bar : board.accepted<Bar>(strip))
    if (bar->left <= x && x < bar->right) return bar;
  return {};
}

}  // namespace tafel
